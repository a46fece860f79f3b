package org.openibrd.app;

import java.util.List;
import org.openibrd.http.Route;
import org.openibrd.web.decode.DecodePage;

/** The decoder page, and the commands that need no site. */
final class DecoderModule implements AppModule {
    final Node node;

    DecoderModule(Node node) {
        this.node = node;
    }

    @Override
    public List<Route> pages() {
        return DecodePage.routes();
    }
}
