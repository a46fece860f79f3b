package org.openibrd.web.search;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openibrd.auth.Actor;
import org.openibrd.http.Params;
import org.openibrd.http.Request;
import org.openibrd.registry.Access;
import org.openibrd.registry.Field;
import org.openibrd.registry.Registration;
import org.openibrd.search.Criteria;
import org.openibrd.text.Language;
import org.openibrd.web.Links;
import org.openibrd.web.desk.DeskPages;

/** The fields that the form offers (D.001 8.2.2, D.004 5.3), what was typed in them, and the links that keep it. */
public record SearchForm(Actor actor, Params given) {
    private static final List<Field> USUAL = List.of(
            Field.HEX_ID,
            Field.OWNER_NAME,
            Field.VEHICLE_NAME,
            Field.REGISTRATION_NUMBER,
            Field.CALL_SIGN,
            Field.MMSI,
            Field.VEHICLE_TYPE);
    private static final List<Field> RARE = List.of(
            Field.ADDRESS24,
            Field.VEHICLE_MANUFACTURER,
            Field.VEHICLE_MODEL,
            Field.COUNTRY,
            Field.BLOCK_ID,
            Field.KIND,
            Field.STATUS);
    public static final List<Field> DATES =
            List.of(Field.LAST_EDIT_DATE, Field.CONFIRM_PRINT_DATE, Field.CONFIRMED_DATE);

    static SearchForm of(Request request) {
        return new SearchForm(
                request.actor(),
                new Params(request.query().entries().stream()
                        .filter(entry -> !entry.getValue().isBlank())
                        .toList()));
    }

    public List<Field> usual() {
        return USUAL.stream().filter(field -> Access.sees(actor, field)).toList();
    }

    public List<Field> rare() {
        return RARE;
    }

    /** True if something is typed in the part of the form that is folded away. */
    public boolean usesRare() {
        return given.entries().stream()
                .anyMatch(entry -> Stream.concat(RARE.stream(), DATES.stream())
                        .anyMatch(field -> entry.getKey().startsWith(field.id())));
    }

    /** A coded field's values and their words, or none for a field that is typed. */
    public Map<String, String> options(Field field) {
        Map<String, String> options = new LinkedHashMap<>();
        if (field == Field.STATUS) {
            options.put("active", "Active");
        }
        field.type().codes().forEach(code -> options.put(code, field.type().show(code, Language.EN)));
        return options;
    }

    /** Short enough for the head of a column. */
    public static String heading(Field field) {
        return switch (field) {
            case COUNTRY -> "Country";
            case KIND -> "Type";
            case OWNER_NAME -> "Owner";
            case VEHICLE_NAME -> "Vessel";
            case REGISTRATION_NUMBER -> "Registration";
            case CALL_SIGN -> "Call sign";
            default -> field.label(Language.EN);
        };
    }

    /** The value of {@code aria-sort} for a column. */
    public @Nullable String sorting(Field field) {
        String sort = given.has(Criteria.SORT) ? given.get(Criteria.SORT) : Field.HEX_ID.id();
        if (sort.equals(field.id())) {
            return "ascending";
        }
        return sort.equals("-" + field.id()) ? "descending" : null;
    }

    /** Sorts by a column, or turns its order round. */
    public String sortLink(Field field) {
        return "/search?"
                + firstPage()
                        .with(Criteria.SORT, ("ascending".equals(sorting(field)) ? "-" : "") + field.id())
                        .encoded();
    }

    public String exportLink(String format) {
        return "/beacons/export?" + firstPage().with("format", format).encoded();
    }

    public String printLink() {
        return "/search/print?" + firstPage().encoded();
    }

    /** The record's page, with the way back to this page of the list. */
    public String recordLink(Registration registration) {
        return Links.beacon(registration.hexId()) + "?" + DeskPages.LIST + "=" + Params.encode(listQuery());
    }

    public String listQuery() {
        return given.with("page", given.has("page") ? given.get("page") : "1").encoded();
    }

    /** For the head of a printed list. */
    public String inWords() {
        return firstPage().entries().stream()
                .map(entry -> entry.getKey() + ": " + entry.getValue())
                .collect(Collectors.joining("; "));
    }

    private Params firstPage() {
        return new Params(given.entries().stream()
                .filter(entry -> !entry.getKey().equals("page"))
                .toList());
    }
}
