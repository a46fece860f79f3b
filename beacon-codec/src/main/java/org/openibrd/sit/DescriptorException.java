package org.openibrd.sit;

import java.util.List;

/** Descriptors that cannot be used. The message lists every fault, one a line, with its file and line number. */
public final class DescriptorException extends Exception {
    private static final long serialVersionUID = 1L;

    DescriptorException(List<String> faults) {
        super(String.join("\n", faults));
    }
}
