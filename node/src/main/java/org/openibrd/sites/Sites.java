package org.openibrd.sites;

import java.net.URI;
import java.net.URISyntaxException;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.openibrd.config.Settings;
import org.openibrd.db.Cached;
import org.openibrd.ledger.Author;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.State;
import org.openibrd.ledger.Transaction;
import org.openibrd.ledger.Write;
import org.openibrd.text.RefusedException;

/** The list of sites, which is itself replicated. It is kept in memory, and read again when any process changes it. */
public final class Sites {
    public static final String TYPE = "site";

    private static final String ADDRESS = "address";
    private static final String RANK = "rank";
    private static final String URL = "url";

    /** A site is a member while this group holds a pin. Removal empties it. */
    private static final String KEY = "key";

    private static final String PIN = "pin";
    private static final String NEXT_PIN = "nextPin";
    private static final String CERTIFICATE = "certificate";

    private static final String REMOVE = "remove";
    private static final String REPLACE_KEY = "replace key";

    private record Members(List<Site> all, List<Site> others, Map<String, Site> byName, Map<String, Site> byPin) {
        static Members of(List<Site> all, String self) {
            Map<String, Site> byName = new HashMap<>();
            Map<String, Site> byPin = new HashMap<>();
            for (Site site : all) {
                byName.putIfAbsent(site.name(), site);
                byPin.putIfAbsent(site.pin(), site);
                if (site.isRollingKey()) {
                    byPin.putIfAbsent(site.nextPin(), site);
                }
            }
            return new Members(
                    all, all.stream().filter(site -> !site.name().equals(self)).toList(), byName, byPin);
        }
    }

    private final Ledger ledger;
    private final FirstCopy firstCopy;
    private final Cached<Members> members;
    private final Cached<List<Exposure>> exposures;

    public Sites(Ledger ledger, FirstCopy firstCopy) {
        this.ledger = ledger;
        this.firstCopy = firstCopy;
        members = ledger.cached(() -> Members.of(members(ledger.all(TYPE)), self()), TYPE);
        exposures = ledger.cached(this::readExposures, TYPE);
    }

    /** The members, highest rank first. */
    public List<Site> all() {
        return current().all();
    }

    public List<Site> others() {
        return current().others();
    }

    public String self() {
        return ledger.site();
    }

    public Optional<Site> named(String name) {
        return Optional.ofNullable(current().byName().get(name));
    }

    public Optional<Site> withPin(String pin) {
        if (!current().byPin().containsKey(pin)) {
            // Another process may have admitted it a moment ago.
            ledger.commits().refresh();
        }
        return Optional.ofNullable(current().byPin().get(pin));
    }

    /** True if this was the key of a site when it was removed, and is no member's now. */
    public boolean isRemoved(String pin) {
        return withPin(pin).isEmpty()
                && ledger.all(TYPE).stream().anyMatch(site -> wasRemovedWith(ledger.history(site.ref()), pin));
    }

    /** Every removal of a site, and every key that another site has replaced. */
    public List<Exposure> exposures() {
        return exposures.get();
    }

    private List<Exposure> readExposures() {
        List<Exposure> found = new ArrayList<>();
        for (State site : ledger.all(TYPE)) {
            for (Change change : ledger.history(site.ref())) {
                boolean removed = change.action().equals(REMOVE);
                if (removed
                        || (change.action().equals(REPLACE_KEY)
                                && !change.timestamp().site().equals(site.key()))) {
                    found.add(new Exposure(Long.toString(change.id(), 36), site.key(), removed));
                }
            }
        }
        return List.copyOf(found);
    }

    /** Where people find each site that has said so, by its name. A site of release 1.0.0 does not say. */
    public Map<String, String> urls() {
        return ledger.all(TYPE).stream()
                .filter(site -> isWebUrl(site.value(URL)))
                .collect(Collectors.toMap(State::key, site -> site.value(URL)));
    }

    /** Tells the federation where people find this site, unless it knows. */
    public void publishUrl(String url) {
        if (isWebUrl(url) && named(self()).isPresent() && !url.equals(urls().get(self()))) {
            change(transaction -> transaction.set(ref(self()), Author.SYSTEM, "publish address", Map.of(URL, url)));
        }
    }

    /** Browsers and clients are sent to such an address, so it is a scheme, a host and a port, and nothing else. */
    public static boolean isWebUrl(String url) {
        return url.matches("https?://([A-Za-z0-9.-]{1,253}|\\[[0-9A-Fa-f:.]{2,45}])(:\\d{1,5})?") && isCallable(url);
    }

    public Site require(String name) {
        return member(all(), name);
    }

    public Site requirePeer(String name) {
        if (name.equals(self())) {
            throw RefusedException.invalid(name + " is this site. Name another.");
        }
        return require(name);
    }

    /** Adds a site that has not said where people find it. */
    public void add(Transaction transaction, Author author, String name, String address, X509Certificate certificate) {
        add(transaction, author, name, address, certificate, "");
    }

    /** Adds a site, last in rank. */
    public void add(
            Transaction transaction,
            Author author,
            String name,
            String address,
            X509Certificate certificate,
            String url) {
        if (!name.matches(Settings.SITE_NAME_PATTERN)) {
            throw RefusedException.invalid("A site needs " + Settings.SITE_NAME_RULE + ".");
        }
        List<Site> members = members(transaction.all(TYPE));
        if (members.stream().anyMatch(site -> site.name().equalsIgnoreCase(name))) {
            throw RefusedException.duplicate("There is already a site named " + name
                    + ". Choose another name, or first remove that site with 'ibrd site remove'.");
        }
        requireOwnKey(members, name, certificate);
        int rank = members.isEmpty() ? 1 : members.getLast().rank() + 1;
        Map<String, Map<String, String>> groups = new HashMap<>(Map.of(
                ADDRESS, Map.of(ADDRESS, checked(address)),
                RANK, Map.of(RANK, Integer.toString(rank)),
                KEY, key(certificate)));
        if (isWebUrl(url)) {
            groups.put(URL, Map.of(URL, url));
        } else if (!transaction.get(ref(name)).value(URL).isEmpty()) {
            // That address was a removed site's, which had the same name.
            groups.put(URL, Map.of());
        }
        transaction.edit(ref(name), author, "join", groups);
    }

    /** Adds a site that is a member already, when no site that this one knows is there to tell it so. */
    public void introduce(Author author, String name, String address, X509Certificate certificate) {
        change(transaction -> add(transaction, author, name, address, certificate));
    }

    /** Moves a site to a place in the order, 1 being the master's, and numbers the others around it. */
    public void rank(Author author, String name, int place) {
        change(transaction -> {
            List<Site> order = new ArrayList<>(members(transaction.all(TYPE)));
            Site moved = member(order, name);
            if (place < 1 || place > order.size()) {
                throw RefusedException.invalid("A rank must be from 1 to " + order.size() + ".");
            }
            order.remove(moved);
            order.add(place - 1, moved);
            for (int i = 0; i < order.size(); i++) {
                if (order.get(i).rank() != i + 1) {
                    transaction.set(ref(order.get(i).name()), author, "rank", Map.of(RANK, Integer.toString(i + 1)));
                }
            }
        });
    }

    public void move(Author author, String name, String address) {
        change(transaction -> {
            if (!member(members(transaction.all(TYPE)), name).address().equals(address)) {
                transaction.set(ref(name), author, "move", Map.of(ADDRESS, checked(address)));
            }
        });
    }

    public void remove(Author author, String name) {
        if (name.equals(self())) {
            throw RefusedException.invalid("A site cannot remove itself. Remove it at another site.");
        }
        change(transaction -> {
            Site removed = member(members(transaction.all(TYPE)), name);
            transaction.edit(ref(removed.name()), author, REMOVE, Map.of(KEY, Map.of()));
        });
    }

    /** Pins another site's new certificate in place of its old, which no site that hears of this accepts again. */
    public void replaceKey(Author author, String name, X509Certificate certificate) {
        if (name.equals(self())) {
            throw RefusedException.invalid("A site changes its own key with 'ibrd site roll-key'.");
        }
        pin(author, name, certificate);
    }

    public void adoptKey(Author author, X509Certificate certificate) {
        pin(author, self(), certificate);
    }

    public void announceKey(Author author, String nextPin) {
        change(transaction -> {
            Site self = member(members(transaction.all(TYPE)), self());
            Map<String, String> key = Map.of(PIN, self.pin(), CERTIFICATE, self.certificate(), NEXT_PIN, nextPin);
            transaction.edit(ref(self.name()), author, "announce key", Map.of(KEY, key));
        });
    }

    private void pin(Author author, String name, X509Certificate certificate) {
        change(transaction -> {
            List<Site> members = members(transaction.all(TYPE));
            requireOwnKey(members, member(members, name).name(), certificate);
            transaction.edit(ref(name), author, REPLACE_KEY, Map.of(KEY, key(certificate)));
        });
    }

    /** Half a copy knows only the past, so until it is complete the list that came with the welcome is used. */
    private Members current() {
        return firstCopy
                .welcome()
                .map(welcome -> Members.of(welcome.sites(), self()))
                .orElseGet(members::get);
    }

    /** Half a copy may not hold the site that is meant, or its latest rank or key. */
    private void change(Consumer<Transaction> work) {
        firstCopy.requireComplete();
        ledger.update(work);
    }

    static boolean isMember(Transaction transaction, String name) {
        return !members(List.of(transaction.get(ref(name)))).isEmpty();
    }

    private static boolean wasRemovedWith(List<Change> history, String pin) {
        List<Map<String, String>> keys = history.stream()
                .flatMap(change -> change.writes().stream())
                .filter(write -> write.group().equals(KEY))
                .map(Write::values)
                .toList();
        return IntStream.range(1, keys.size())
                .filter(i -> keys.get(i).isEmpty())
                .mapToObj(i -> keys.get(i - 1))
                .anyMatch(key -> pin.equals(key.get(PIN)) || pin.equals(key.get(NEXT_PIN)));
    }

    private static void requireOwnKey(List<Site> members, String name, X509Certificate certificate) {
        if (members.stream().anyMatch(site -> !site.name().equals(name) && site.hasPin(SiteKey.pin(certificate)))) {
            throw RefusedException.duplicate("Another site has this key. Each site must make its own.");
        }
    }

    private static Map<String, String> key(X509Certificate certificate) {
        return Map.of(PIN, SiteKey.pin(certificate), CERTIFICATE, Pem.write(certificate));
    }

    private static Site member(List<Site> members, String name) {
        List<String> names = members.stream().map(Site::name).toList();
        return members.stream()
                .filter(site -> site.name().equals(name))
                .findFirst()
                .orElseThrow(() -> RefusedException.notFound(
                        "There is no such site. The sites are: " + String.join(", ", names) + "."));
    }

    private static List<Site> members(List<State> states) {
        return states.stream()
                // A removal stands even against a later change of key that did not know of it.
                .filter(state -> state.group(KEY).versions().stream()
                        .noneMatch(version -> version.values().isEmpty()))
                .filter(state -> !state.value(KEY, PIN).isEmpty())
                .map(state -> new Site(
                        state.key(),
                        state.value(ADDRESS),
                        state.value(KEY, PIN),
                        state.value(KEY, CERTIFICATE),
                        state.value(RANK).matches("\\d{1,9}")
                                ? Integer.parseInt(state.value(RANK))
                                : Integer.MAX_VALUE - 1,
                        state.value(KEY, NEXT_PIN)))
                .sorted(Site.BY_RANK)
                .toList();
    }

    private static String checked(String address) {
        if (!address.matches("https://([A-Za-z0-9.-]+|\\[[0-9A-Fa-f:.]+])(:\\d{1,5})?/[\\w/.-]*")
                || !isCallable(address)) {
            throw RefusedException.invalid("A site's address must look like https://HOST:PORT/sync.");
        }
        return address;
    }

    private static boolean isCallable(String address) {
        try {
            return new URI(address).parseServerAuthority().getPort() <= 65_535;
        } catch (URISyntaxException e) {
            return false;
        }
    }

    private static Ref ref(String name) {
        return new Ref(TYPE, name);
    }
}
