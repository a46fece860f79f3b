package org.openibrd.jobs;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/** Waits for work that was handed to another thread. */
public final class Futures {
    private Futures() {}

    /** Fails as the work would have failed on this thread, so that a refusal keeps its kind and its sentence. */
    public static <T> T join(CompletableFuture<T> work) {
        try {
            return work.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : e;
        }
    }
}
