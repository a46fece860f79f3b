package org.openibrd.web;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.LinkedHashMap;
import java.util.Optional;
import java.util.SequencedMap;
import org.openibrd.http.Params;
import org.openibrd.http.Request;

/**
 * The unsaved answers of forms that take several pages, held in memory for the browser that gave them. They let each page
 * be fetched by GET, so that the browser's Back and Reload work. A page also carries all its answers in hidden fields, so
 * the next post restores a draft that has expired, or that another site held.
 */
public final class Drafts {
    private static final Duration LIFE = Duration.ofHours(1);
    private static final int MOST_CHARACTERS = 8_000_000;

    private record Key(String browser, String author, String path, String subject) {}

    private record Draft(String encoded, Instant until) {
        /** With an allowance for its key. */
        int size() {
            return encoded.length() + 500;
        }
    }

    private final Cookies cookies;
    private final InstantSource clock;
    private final SequencedMap<Key, Draft> oldestFirst = new LinkedHashMap<>();
    private int characters;

    public Drafts(String site, InstantSource clock) {
        this.cookies = new Cookies(site);
        this.clock = clock;
    }

    /** The subject tells apart the forms at one address. The answers must hold no password. */
    public synchronized void keep(Request request, String subject, Params answers) {
        drop(request, subject);
        key(request, subject).ifPresent(key -> {
            Draft draft = new Draft(answers.encoded(), clock.instant().plus(LIFE));
            oldestFirst.put(key, draft);
            characters += draft.size();
        });
        prune();
    }

    public synchronized Optional<Params> find(Request request, String subject) {
        prune();
        return key(request, subject).map(oldestFirst::get).map(draft -> Params.parse(draft.encoded()));
    }

    public synchronized void drop(Request request, String subject) {
        key(request, subject).map(oldestFirst::remove).ifPresent(draft -> characters -= draft.size());
    }

    private void prune() {
        while (!oldestFirst.isEmpty()
                && (characters > MOST_CHARACTERS
                        || oldestFirst.firstEntry().getValue().until().isBefore(clock.instant()))) {
            characters -= oldestFirst.pollFirstEntry().getValue().size();
        }
    }

    private Optional<Key> key(Request request, String subject) {
        return cookies.browser(request)
                .map(browser -> new Key(browser, HeldForm.author(request.actor()), request.path(), subject));
    }
}
