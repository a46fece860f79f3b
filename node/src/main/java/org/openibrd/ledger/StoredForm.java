package org.openibrd.ledger;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;

/** The bytes in the ledger's tables, as docs/stored-form.md describes them. Equal states give equal bytes. */
final class StoredForm {
    private static final int STATE = 1;
    private static final int ERASED = 2;
    private static final int WRITES = 3;

    private StoredForm() {}

    static byte[] write(State state) {
        if (state.erased()) {
            return new RowWriter().number(ERASED).finish();
        }
        RowWriter row = new RowWriter().number(STATE).number(state.created());
        List<String> overwritten = new ArrayList<>();
        state.groups().forEach((name, group) -> {
            if (group.overwritten()) {
                overwritten.add(name);
            }
        });
        Collections.sort(overwritten);
        row.number(overwritten.size());
        overwritten.forEach(row::name);
        SortedMap<Timestamp, List<Write>> versions = state.byTimestamp();
        row.number(versions.size());
        versions.forEach((timestamp, writes) -> writeVersions(row, state.created(), timestamp, writes));
        return row.finish();
    }

    /** The bytes of the state that {@link State#isOnly is only} this change, made without taking that state apart. */
    static byte[] writeAsState(Change change) {
        long created = change.timestamp().time();
        RowWriter row = new RowWriter().number(STATE).number(created).number(0).number(1);
        writeVersions(row, created, change.timestamp(), change.writes());
        return row.finish();
    }

    /** For bytes that are intact. False if only a later version can have written them. */
    static boolean isKnown(byte[] bytes) {
        return bytes[0] == STATE || bytes[0] == ERASED || bytes[0] == WRITES;
    }

    static State readState(Ref ref, byte[] bytes) {
        try {
            RowReader row = new RowReader(bytes);
            long form = row.number();
            RowReader.require(form == STATE || form == ERASED);
            State state = form == STATE ? readState(ref, row) : State.erased(ref);
            row.requireEnd();
            return state;
        } catch (RuntimeException e) {
            throw DamagedRowException.ofObject(ref);
        }
    }

    static byte[] write(List<Write> writes) {
        RowWriter row = new RowWriter().number(WRITES).number(writes.size());
        for (Write write : writes) {
            writeGroup(row, write);
            row.number(write.replaces().size());
            write.replaces().forEach(row::number);
        }
        return row.finish();
    }

    /** Also reads them from the bytes of a state that {@link State#isOnly is only} that change. */
    static List<Write> readWrites(long changeId, byte[] bytes) {
        try {
            RowReader row = new RowReader(bytes);
            long form = row.number();
            if (form != WRITES) {
                RowReader.require(form == STATE);
                long created = row.number();
                RowReader.require(row.count() == 0 && row.count() == 1);
                RowReader.require(readTimestamp(row, created).id() == changeId);
            }
            Write[] writes = new Write[row.count()];
            for (int i = 0; i < writes.length; i++) {
                String group = row.name();
                Map<String, String> values = readValues(row, group);
                writes[i] = new Write(group, form == WRITES ? readIds(row) : List.of(), values);
            }
            row.requireEnd();
            return List.of(writes);
        } catch (RuntimeException e) {
            throw damagedChange();
        }
    }

    /** It has no cause, whose message could quote the row, which is personal data. */
    static IllegalStateException damagedChange() {
        return new IllegalStateException("A stored change is damaged");
    }

    private static State readState(Ref ref, RowReader row) {
        long created = row.number();
        Map<String, Group> groups = new HashMap<>(64);
        for (int names = row.count(); names > 0; names--) {
            groups.put(row.name(), Group.OVERWRITTEN);
        }
        for (int timestamps = row.count(); timestamps > 0; timestamps--) {
            Timestamp timestamp = readTimestamp(row, created);
            for (int versions = row.count(); versions > 0; versions--) {
                String name = row.name();
                Version version = new Version(timestamp, readValues(row, name));
                groups.put(name, groups.getOrDefault(name, Group.EMPTY).withLatest(version));
            }
        }
        return new State(ref, created, false, Collections.unmodifiableMap(groups));
    }

    private static Timestamp readTimestamp(RowReader row, long created) {
        return new Timestamp(created + row.number(), row.text(), row.number());
    }

    private static void writeVersions(RowWriter row, long created, Timestamp timestamp, List<Write> writes) {
        row.number(timestamp.time() - created).text(timestamp.site());
        row.number(timestamp.id()).number(writes.size());
        writes.forEach(write -> writeGroup(row, write));
    }

    /** After the name, an even number starts a lone value, and an odd one counts the fields. */
    private static void writeGroup(RowWriter row, Write write) {
        row.name(write.group());
        Map<String, String> values = write.values();
        String only = values.size() == 1 ? values.get(write.group()) : null;
        if (only != null) {
            row.value(only, 2);
            return;
        }
        row.number(2L * values.size() + 1);
        String[] names = values.keySet().toArray(new String[0]);
        Arrays.sort(names);
        for (String name : names) {
            row.name(name).value(requireNonNull(values.get(name)));
        }
    }

    private static Map<String, String> readValues(RowReader row, String group) {
        long shape = row.number();
        if (shape % 2 == 0) {
            return Map.of(group, row.value(shape / 2));
        }
        int count = row.fitting(shape >> 1);
        @SuppressWarnings("unchecked")
        Map.Entry<String, String>[] fields = (Map.Entry<String, String>[]) new Map.Entry<?, ?>[count];
        for (int i = 0; i < count; i++) {
            fields[i] = Map.entry(row.name(), row.value(row.number()));
        }
        return Map.ofEntries(fields);
    }

    private static List<Long> readIds(RowReader row) {
        Long[] ids = new Long[row.count()];
        for (int i = 0; i < ids.length; i++) {
            ids[i] = row.number();
        }
        return List.of(ids);
    }
}
