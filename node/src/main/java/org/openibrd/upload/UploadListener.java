package org.openibrd.upload;

import java.util.List;

/** Hears how an upload goes. A listener that throws stops it, leaving complete records only. */
@FunctionalInterface
public interface UploadListener {
    /** The first pass, which stores nothing, has read this many records. */
    default void checking(int records) {}

    /** The file is well formed. The notes say how it was read. */
    default void checked(int records, List<String> notes) {}

    /** Called for each record in order, once its fate is committed. */
    void decided(Outcome outcome);

    /** This many records have been told of. A few more batches may be under way. */
    default void advanced(Tally soFar) {}

    /** True while the upload should give way to look-ups. */
    default boolean isSiteCrowded() {
        return false;
    }

    /** Tells each of several, in order. */
    static UploadListener all(List<UploadListener> listeners) {
        return new UploadListener() {
            @Override
            public void checking(int records) {
                listeners.forEach(listener -> listener.checking(records));
            }

            @Override
            public void checked(int records, List<String> notes) {
                listeners.forEach(listener -> listener.checked(records, notes));
            }

            @Override
            public void decided(Outcome outcome) {
                listeners.forEach(listener -> listener.decided(outcome));
            }

            @Override
            public void advanced(Tally soFar) {
                listeners.forEach(listener -> listener.advanced(soFar));
            }

            @Override
            public boolean isSiteCrowded() {
                return listeners.stream().anyMatch(UploadListener::isSiteCrowded);
            }
        };
    }
}
