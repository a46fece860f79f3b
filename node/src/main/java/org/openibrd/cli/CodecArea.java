package org.openibrd.cli;

import java.util.List;

/** The public decoder page. */
final class CodecArea implements Area {
    final Node node;

    CodecArea(Node node) {
        this.node = node;
    }

    static List<Object> commands(Shell shell) {
        return List.of(new DecodeCommand(shell), new SitCommand(shell));
    }
}
