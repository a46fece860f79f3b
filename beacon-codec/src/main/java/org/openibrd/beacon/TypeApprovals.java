package org.openibrd.beacon;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The Cospas-Sarsat list of approved beacon models. It ends in August 2023, so an unknown number is no error. */
public final class TypeApprovals {
    /** A model approved under a certificate; {@code beaconType} is the list's own wording, such as "FF EPIRB". */
    public record Model(int tac, String manufacturer, String model, String beaconType) {}

    private static final Map<Integer, List<Model>> BY_TAC =
            Table.load("tac.tsv", row -> new Model(Integer.parseInt(row[0]), row[1], row[2], row[3])).stream()
                    .collect(Collectors.groupingBy(Model::tac, Collectors.toUnmodifiableList()));

    private TypeApprovals() {}

    /** Returns the models under a type approval certificate (TAC) number; none if it is not listed. */
    public static List<Model> models(int tac) {
        return BY_TAC.getOrDefault(tac, List.of());
    }
}
