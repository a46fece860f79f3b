package org.openibrd.web.owner;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.openibrd.beacon.Beacon;
import org.openibrd.beacon.TypeApprovals;
import org.openibrd.registry.BeaconKind;
import org.openibrd.registry.Field;
import org.openibrd.registry.SectionText;
import org.openibrd.registry.Validation;
import org.openibrd.text.Language;

/** What a hex ID says, for checking against the beacon's label: most typing errors give another valid ID. */
public final class IdInWords {
    private IdInWords() {}

    public static List<SectionText.Line> of(Beacon beacon, Language language) {
        List<SectionText.Line> lines = new ArrayList<>();
        Map<Field, String> coded = new LinkedHashMap<>();
        if (BeaconKind.of(beacon) != BeaconKind.UNKNOWN) {
            coded.put(Field.KIND, BeaconKind.of(beacon).name());
        }
        beacon.country().ifPresent(mid -> coded.put(Field.COUNTRY, Integer.toString(mid)));
        coded.putAll(values(beacon));
        coded.forEach((field, value) -> lines.add(
                new SectionText.Line(field.label(language), field.type().show(value, language))));
        beacon.serial()
                .ifPresent(serial ->
                        lines.add(new SectionText.Line(language.say("owner.id.serial"), Integer.toString(serial))));
        beacon.operator()
                .ifPresent(code -> lines.add(new SectionText.Line(Field.OPERATING_AGENCY.label(language), code)));
        beacon.unit().ifPresent(unit -> lines.add(new SectionText.Line(language.say("owner.id.unit"), unit)));
        beacon.checksum().ifPresent(sum -> lines.add(new SectionText.Line(language.say("owner.id.checksum"), sum)));
        return lines;
    }

    /** What a new form is filled with. One type approval may cover several models, and then none is named. */
    static Map<Field, String> values(Beacon beacon) {
        Map<Field, String> values = new EnumMap<>(Field.class);
        values.putAll(Validation.decoded(beacon));
        values.putAll(Validation.identity(beacon));
        List<TypeApprovals.Model> models = beacon.tac().stream()
                .boxed()
                .flatMap(tac -> TypeApprovals.models(tac).stream())
                .toList();
        putIfAgreed(values, Field.BEACON_MANUFACTURER, models.stream().map(TypeApprovals.Model::manufacturer));
        putIfAgreed(values, Field.BEACON_MODEL, models.stream().map(TypeApprovals.Model::model));
        return values;
    }

    private static void putIfAgreed(Map<Field, String> values, Field field, Stream<String> candidates) {
        List<String> distinct = candidates.distinct().toList();
        if (distinct.size() == 1
                && !distinct.getFirst().isEmpty()
                && distinct.getFirst().length() <= field.limit()) {
            values.put(field, distinct.getFirst());
        }
    }
}
