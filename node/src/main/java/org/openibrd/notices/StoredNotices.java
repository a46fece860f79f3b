package org.openibrd.notices;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.openibrd.ledger.Author;
import org.openibrd.ledger.Projection;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.State;
import org.openibrd.ledger.Stored;
import org.openibrd.ledger.Transaction;
import org.openibrd.text.Fold;

/** Notices as ledger objects, and the table that finds them. */
public final class StoredNotices implements Projection {
    public static final String TYPE = "notice";

    private static final String HEAD = "head";
    private static final String VALUES = "values";
    private static final String PRODUCT = "product ";

    @Override
    public String edition() {
        return "notices 1";
    }

    @Override
    public void update(Handle handle, List<Stored> objects) {
        for (Stored object : objects) {
            handle.execute("DELETE FROM notice WHERE object_id = ?", object.id());
            read(object.state())
                    .ifPresent(notice -> handle.execute(
                            """
                    INSERT INTO notice (object_id, key, kind, subject, site, serial, released_at, is_public, follows, banner_until, words)
                    VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)""",
                            object.id(),
                            notice.key(),
                            notice.kind(),
                            Fold.compact(notice.subject()),
                            notice.site(),
                            notice.serial(),
                            notice.at().toEpochMilli(),
                            notice.open() ? 1 : 0,
                            notice.follows(),
                            notice.showing()
                                    .map(showing -> showing.until().toEpochMilli())
                                    .orElse(0L),
                            Stream.concat(
                                            Stream.of(notice.number(), notice.headline()),
                                            new TreeMap<>(notice.values()).values().stream())
                                    .map(Fold::compact)
                                    .collect(Collectors.joining(" "))));
        }
    }

    static void write(Transaction transaction, Author author, Notice notice) {
        Map<String, String> head = new HashMap<>();
        head.put("number", notice.number());
        head.put("serial", Integer.toString(notice.serial()));
        head.put("site", notice.site());
        head.put("sender", notice.sender());
        head.put("at", notice.at().toString());
        head.put("kind", notice.kind());
        head.put("kindTitle", notice.kindTitle());
        head.put("public", Boolean.toString(notice.open()));
        head.put("subject", notice.subject());
        head.put("headline", notice.headline());
        head.put("action", notice.action().name());
        head.put("follows", notice.follows());
        notice.showing()
                .ifPresent(showing -> head.putAll(
                        Map.of("tone", showing.tone(), "until", showing.until().toString())));
        Map<String, Map<String, String>> groups = new HashMap<>(Map.of(HEAD, head, VALUES, notice.values()));
        for (int i = 0; i < notice.products().size(); i++) {
            Notice.Product product = notice.products().get(i);
            // SIT lines end in carriage returns, which XML would not carry to another site.
            String text = product.text().replace("\r", "\u240D");
            groups.put(
                    PRODUCT + i,
                    Map.of("name", product.name(), "format", product.format().name(), "text", text));
        }
        transaction.edit(new Ref(TYPE, notice.key()), author, "release", groups);
    }

    static Optional<Notice> read(State state) {
        Function<String, String> head = name -> state.value(HEAD, name);
        return NoticeValues.time(head.apply("at"))
                .map(at -> new Notice(
                        state.key(),
                        head.apply("number"),
                        Integer.parseInt(head.apply("serial")),
                        head.apply("site"),
                        head.apply("sender"),
                        at,
                        head.apply("kind"),
                        head.apply("kindTitle"),
                        Boolean.parseBoolean(head.apply("public")),
                        head.apply("subject"),
                        head.apply("headline"),
                        known(NoticeAction.values(), head.apply("action")),
                        head.apply("follows"),
                        state.group(VALUES).values(),
                        products(state),
                        NoticeValues.time(head.apply("until"))
                                .map(until -> new Notice.Showing(head.apply("tone"), until))));
    }

    private static List<Notice.Product> products(State state) {
        return IntStream.iterate(0, i -> state.groups().containsKey(PRODUCT + i), i -> i + 1)
                .mapToObj(i -> new Notice.Product(
                        state.value(PRODUCT + i, "name"),
                        known(NoticeKind.Format.values(), state.value(PRODUCT + i, "format")),
                        state.value(PRODUCT + i, "text").replace("\u240D", "\r")))
                .toList();
    }

    /** What only a later version knows is shown as the plainest of what this one does. */
    private static <E extends Enum<E>> E known(E[] constants, String name) {
        return Arrays.stream(constants)
                .filter(constant -> constant.name().equals(name))
                .findFirst()
                .orElse(constants[0]);
    }
}
