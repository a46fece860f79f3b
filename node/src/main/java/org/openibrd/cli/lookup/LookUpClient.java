package org.openibrd.cli.lookup;

import java.io.IOException;
import java.net.ConnectException;
import java.net.http.HttpClient;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Collectors;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;
import org.openibrd.text.PlainText;
import org.openibrd.text.RefusedException;

/**
 * Gets one question answered, by hedged requests. It asks the nearest site, and also the next one whenever the last is
 * slow, fails or answers with a caution. Meanwhile it asks every site for its directory, which needs no token. The order
 * of those answers tells which sites are near, and their content tells which sites there are.
 *
 * <p>One thread uses it, for one question. The calls run on threads of their own, and report only through a queue.
 */
public final class LookUpClient implements AutoCloseable {
    private static final Duration SLOW = Duration.ofMillis(500);

    /** How long something better is awaited, when there is an answer already. */
    private static final Duration GRACE = Duration.ofSeconds(1);

    private static final Duration GIVE_UP = Duration.ofSeconds(15);

    public sealed interface Event {}

    public record Answer(String site, Printout printout) implements Event {}

    private record Failure(String site, String why) implements Event {}

    private record Listing(String site, Optional<List<String>> sites) implements Event {}

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final ExecutorService calls = Executors.newVirtualThreadPerTaskExecutor();
    private final BlockingQueue<Event> events = new LinkedBlockingQueue<>();
    private final Addresses addresses;
    private final KnownSites known;
    private final List<String> given;
    private final String token;

    /** Every site that has been met, with the reason why it has given no answer. */
    private final Map<String, String> silence = new LinkedHashMap<>();

    private final List<String> unasked = new ArrayList<>();
    private final Set<String> awaitedAnswers = new HashSet<>();
    private final Set<String> awaitedListings = new HashSet<>();
    private final Map<String, List<String>> listings = new LinkedHashMap<>();
    private final List<Answer> answers = new ArrayList<>();

    public LookUpClient(Addresses addresses, KnownSites known, List<String> given, String token) {
        this.addresses = addresses;
        this.known = known;
        this.given = given;
        this.token = token;
    }

    /** The first answer without a caution. Failing that, one that found the beacon; failing that, the first. */
    public Answer ask(Question question) throws InterruptedException {
        known.around(given).forEach(this::meet);
        long askedAt = System.nanoTime();
        boolean nextIsDue = true;
        while (!(unasked.isEmpty() && awaitedAnswers.isEmpty() && awaitedListings.isEmpty())) {
            if (nextIsDue && !unasked.isEmpty()) {
                askNext(question);
                askedAt = System.nanoTime();
                nextIsDue = false;
            }
            Event event = next(askedAt, !unasked.isEmpty() ? SLOW : answers.isEmpty() ? GIVE_UP : GRACE);
            if (event instanceof Answer answer && answer.printout().caution().isEmpty()) {
                return answer;
            }
            if (event == null && unasked.isEmpty()) {
                break;
            }
            nextIsDue |= !(event instanceof Listing);
        }
        return answers.stream()
                .min(Comparator.comparing(answer -> !answer.printout().found()))
                .orElseThrow(this::noAnswer);
    }

    /** Adds what this call has learned to the known sites. It may wait a moment, so show the answer first. */
    public void learn(Answer answer) throws InterruptedException {
        long start = System.nanoTime();
        boolean inTime = true;
        while (inTime && (awaitedListings.contains(answer.site()) || !events.isEmpty())) {
            inTime = next(start, GRACE) != null;
        }
        known.gave(token, given);
        known.learn(given, listings);
    }

    @Override
    public void close() {
        calls.shutdownNow();
        http.shutdownNow();
    }

    private void meet(String site) {
        if (addresses.allows(site) && silence.putIfAbsent(site, "It did not answer in time.") == null) {
            unasked.add(site);
            awaitedListings.add(site);
            start(
                    () -> new Listing(site, Optional.of(new SiteApi(http, site, token).sites())),
                    failure -> new Listing(site, Optional.empty()));
        }
    }

    /** A site that has shown just now that it is alive goes before any that has not. */
    private void askNext(Question question) {
        String site =
                listings.keySet().stream().filter(unasked::contains).findFirst().orElse(unasked.getFirst());
        unasked.remove(site);
        awaitedAnswers.add(site);
        start(
                () -> new Answer(site, question.putTo(new SiteApi(http, site, token))),
                failure -> new Failure(site, explain(failure)));
    }

    private void start(Callable<Event> call, Function<Exception, Event> otherwise) {
        calls.execute(() -> {
            try {
                events.add(call.call());
            } catch (Exception e) {
                events.add(otherwise.apply(e));
            }
        });
    }

    /** Takes in the next event. Returns null if the time is up first. */
    private @Nullable Event next(long since, Duration limit) throws InterruptedException {
        Event event = events.poll(since + limit.toNanos() - System.nanoTime(), TimeUnit.NANOSECONDS);
        switch (event) {
            case Answer answer -> {
                awaitedAnswers.remove(answer.site());
                answers.add(answer);
            }
            case Failure failure -> {
                awaitedAnswers.remove(failure.site());
                silence.put(failure.site(), failure.why());
            }
            case Listing listing -> {
                awaitedListings.remove(listing.site());
                listing.sites().ifPresent(sites -> {
                    listings.put(listing.site(), sites);
                    sites.forEach(this::meet);
                });
            }
            case null -> {}
        }
        return event;
    }

    private RefusedException noAnswer() {
        return RefusedException.unavailable(
                silence.isEmpty()
                        ? "No remembered site may be called. Give --url, or --allow-plain-http."
                        : silence.entrySet().stream()
                                .map(site -> "\n  " + site.getKey() + "  " + site.getValue())
                                .collect(Collectors.joining("", "No site gave an answer.", "")));
    }

    private static String explain(Exception failure) {
        return switch (failure) {
            case ConnectException refused -> "It cannot be reached.";
            case SSLException untrusted -> "TLS failed. Is its certificate trusted here, and for this name?";
            case IOException other when other.getMessage() != null -> PlainText.line(other.getMessage(), 300);
            default -> "The call failed (" + failure.getClass().getSimpleName() + ").";
        };
    }
}
