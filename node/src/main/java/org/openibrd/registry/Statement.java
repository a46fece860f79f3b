package org.openibrd.registry;

import java.util.EnumMap;
import java.util.Map;
import org.openibrd.auth.Actor;
import org.openibrd.beacon.HexId;

/**
 * What someone says of a beacon, for {@link OwnershipRules} to judge.
 *
 * @param values validated, with secrets as they were typed. "" clears a field, and a field that is absent is not stated
 */
public record Statement(Actor sender, HexId id, Map<Field, String> values, Terms terms) {

    public enum Source {
        /** A row of an upload. It may be older than what is stored. */
        FILE,
        /** A complete record from a program, which may be old too. */
        RECORD,
        /** Chosen fields, which are meant as they are given. */
        EDIT
    }

    /**
     * How a statement is to be taken.
     *
     * @param overwrite apply it even where something newer is stored
     * @param owner what staff say of a changed name, or UNCLEAR if they say nothing
     */
    public record Terms(Source source, boolean overwrite, OwnerMatch owner) {}

    /** The word for the history. */
    String action() {
        return terms.source() == Source.FILE ? Step.UPLOAD : "edit";
    }

    /** The record as it would be if all of this applied. */
    Map<Field, String> over(Map<Field, String> stored) {
        Map<Field, String> merged = new EnumMap<>(Field.class);
        merged.putAll(stored);
        merged.putAll(values);
        return merged;
    }

    @Override
    public String toString() {
        return "Statement on " + id;
    }
}
