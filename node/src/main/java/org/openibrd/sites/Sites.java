package org.openibrd.sites;

import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.openibrd.config.Settings;
import org.openibrd.ledger.Author;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.State;
import org.openibrd.ledger.Transaction;
import org.openibrd.text.Refusal;

/** The list of sites, which is itself replicated. */
public final class Sites {
    public static final String TYPE = "site";

    private static final String ADDRESS = "address";
    private static final String RANK = "rank";

    /** A site is a member while this group holds a pin. Removal empties it. */
    private static final String KEY = "key";

    private final Ledger ledger;
    private final FirstCopy firstCopy;

    public Sites(Ledger ledger, FirstCopy firstCopy) {
        this.ledger = ledger;
        this.firstCopy = firstCopy;
    }

    /** The members, highest rank first. */
    public List<Site> all() {
        // Half a copy knows only the past, so until it is whole the list that came with the welcome stands.
        return firstCopy.welcome().map(FirstCopy.Welcome::sites).orElseGet(() -> members(ledger.all(TYPE)));
    }

    public List<Site> others() {
        return all().stream().filter(site -> !site.name().equals(self())).toList();
    }

    public String self() {
        return ledger.site();
    }

    public Optional<Site> named(String name) {
        return all().stream().filter(site -> site.name().equals(name)).findFirst();
    }

    public Optional<Site> withPin(String pin) {
        return all().stream().filter(site -> site.pin().equals(pin)).findFirst();
    }

    /** Adds a site, last in rank. */
    public void add(Transaction transaction, Author author, String name, String address, X509Certificate certificate) {
        if (!name.matches(Settings.SITE_NAME_PATTERN)) {
            throw Refusal.invalid("A site needs " + Settings.SITE_NAME_RULE + ".");
        }
        List<Site> members = members(transaction.all(TYPE));
        if (members.stream().anyMatch(site -> site.name().equalsIgnoreCase(name))) {
            throw Refusal.duplicate("There is already a site named " + name
                    + ". Choose another name, or first remove that site with 'ibrd site remove'.");
        }
        if (members.stream().anyMatch(site -> site.pin().equals(SiteKey.pin(certificate)))) {
            throw Refusal.duplicate("Another site has this key. Each site must make its own.");
        }
        int rank = members.isEmpty() ? 1 : members.getLast().rank() + 1;
        transaction.edit(
                ref(name),
                author,
                "join",
                Map.of(
                        ADDRESS, Map.of(ADDRESS, checked(address)),
                        RANK, Map.of(RANK, Integer.toString(rank)),
                        KEY, Map.of("pin", SiteKey.pin(certificate), "certificate", Pem.write(certificate))));
    }

    /** Moves a site to a place in the order, 1 being the master's, and numbers the others around it. */
    public void rank(Author author, String name, int place) {
        ledger.update(transaction -> {
            List<Site> order = new ArrayList<>(members(transaction.all(TYPE)));
            Site moved = member(order, name);
            if (place < 1 || place > order.size()) {
                throw Refusal.invalid("A rank must be from 1 to " + order.size() + ".");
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
        ledger.update(transaction -> {
            if (!member(members(transaction.all(TYPE)), name).address().equals(address)) {
                transaction.set(ref(name), author, "move", Map.of(ADDRESS, checked(address)));
            }
        });
    }

    public void remove(Author author, String name) {
        if (name.equals(self())) {
            throw Refusal.invalid("A site cannot remove itself. Remove it at another site.");
        }
        ledger.update(transaction -> {
            Site removed = member(members(transaction.all(TYPE)), name);
            transaction.edit(ref(removed.name()), author, "remove", Map.of(KEY, Map.of()));
        });
    }

    private static Site member(List<Site> members, String name) {
        List<String> names = members.stream().map(Site::name).toList();
        return members.stream()
                .filter(site -> site.name().equals(name))
                .findFirst()
                .orElseThrow(() ->
                        Refusal.notFound("There is no such site. The sites are: " + String.join(", ", names) + "."));
    }

    private static List<Site> members(List<State> states) {
        return states.stream()
                // A removal stands even against a later change of key that did not know of it.
                .filter(state -> state.group(KEY).versions().stream()
                        .noneMatch(version -> version.values().isEmpty()))
                .filter(state -> !state.value(KEY, "pin").isEmpty())
                .map(state -> new Site(
                        state.key(),
                        state.value(ADDRESS),
                        state.value(KEY, "pin"),
                        state.value(KEY, "certificate"),
                        state.value(RANK).matches("\\d{1,9}")
                                ? Integer.parseInt(state.value(RANK))
                                : Integer.MAX_VALUE - 1))
                .sorted(Site.BY_RANK)
                .toList();
    }

    private static String checked(String address) {
        if (!address.matches("https://([A-Za-z0-9.-]+|\\[[0-9A-Fa-f:.]+])(:\\d{1,5})?/[\\w/.-]*")) {
            throw Refusal.invalid("A site's address must look like https://HOST:PORT/sync.");
        }
        return address;
    }

    private static Ref ref(String name) {
        return new Ref(TYPE, name);
    }
}
