package org.openibrd.registry;

import java.util.List;
import java.util.stream.Collectors;
import org.openibrd.text.Language;
import org.openibrd.text.Refusal;

/** A registration or an edit was refused for its errors. Every fault is listed, warnings too. */
public final class Rejected extends Refusal {
    private static final long serialVersionUID = 1;

    private final transient List<Fault> faults;

    public Rejected(List<Fault> faults) {
        super(
                Kind.INVALID,
                faults.stream()
                        .filter(Fault::isError)
                        .map(fault -> fault.message(Language.EN))
                        .collect(Collectors.joining(" ")),
                null);
        this.faults = List.copyOf(faults);
    }

    public List<Fault> faults() {
        return faults;
    }
}
