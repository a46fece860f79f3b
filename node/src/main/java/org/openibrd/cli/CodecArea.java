package org.openibrd.cli;

import java.util.List;
import org.openibrd.http.Route;
import org.openibrd.web.decode.DecodePage;

/** The decoder page, and the commands that need no site. */
final class CodecArea implements Area {
    final Node node;

    CodecArea(Node node) {
        this.node = node;
    }

    static List<Object> commands(Shell shell) {
        return List.of(new DecodeCommand(shell), new SitCommand(shell));
    }

    @Override
    public List<Route> pages() {
        return DecodePage.routes();
    }
}
