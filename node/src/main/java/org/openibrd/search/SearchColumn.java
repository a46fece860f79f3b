package org.openibrd.search;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.openibrd.registry.Field;
import org.openibrd.registry.FieldType;

/** The fields that have a column in {@code search_row}. Filters on them run in the database, and results sort by them. */
enum SearchColumn {
    HEX_ID(Field.HEX_ID, Index.ORDERED),
    OWNER_NAME(Field.OWNER_NAME, Index.NAME),
    VEHICLE_NAME(Field.VEHICLE_NAME, Index.NAME),
    COUNTRY(Field.COUNTRY, Index.NONE),
    KIND(Field.KIND, Index.NONE),
    STATUS(Field.STATUS, Index.NONE),
    MMSI(Field.MMSI, Index.IDENTITY),
    CALL_SIGN(Field.CALL_SIGN, Index.IDENTITY),
    MARKS(Field.REGISTRATION_NUMBER, Index.IDENTITY),
    ADDRESS24(Field.ADDRESS24, Index.IDENTITY),
    VEHICLE_TYPE(Field.VEHICLE_TYPE, Index.NONE),
    MANUFACTURER(Field.VEHICLE_MANUFACTURER, Index.NONE),
    MODEL(Field.VEHICLE_MODEL, Index.NONE),
    PROVIDER(Field.BLOCK_ID, Index.NONE),
    EDITED(Field.LAST_EDIT_DATE, Index.NONE),
    REQUESTED(Field.CONFIRM_PRINT_DATE, Index.NONE),
    CONFIRMED(Field.CONFIRMED_DATE, Index.NONE);

    enum Index {
        NONE,
        ORDERED,
        /** Ordered, and with a second column for the value that is coded in the hex ID. */
        IDENTITY,
        NAME
    }

    static final List<SearchColumn> ALL = List.of(values());
    static final List<SearchColumn> IDENTITIES =
            ALL.stream().filter(column -> column.index == Index.IDENTITY).toList();

    static final List<String> IDENTITY_COLUMNS = IDENTITIES.stream()
            .flatMap(column -> Stream.of(column.sql(), column.codedSql()))
            .toList();

    final Field field;
    final Index index;

    SearchColumn(Field field, Index index) {
        this.field = field;
        this.index = index;
    }

    static Optional<SearchColumn> of(Field field) {
        return ALL.stream().filter(column -> column.field == field).findFirst();
    }

    String sql() {
        return name().toLowerCase(Locale.ROOT);
    }

    String codedSql() {
        return "coded_" + sql();
    }

    String plainSql() {
        return "plain_" + sql();
    }

    /** A field's value as it is compared: a time as its day, and anything else folded. */
    static String fold(Field field, String value) {
        if (value.isEmpty()) {
            return value;
        }
        return field.type() == FieldType.TIME
                ? value.substring(0, Math.min(10, value.length()))
                : Folding.of(field).apply(value).strip();
    }
}
