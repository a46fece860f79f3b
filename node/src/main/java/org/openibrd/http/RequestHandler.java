package org.openibrd.http;

import java.io.IOException;
import org.openibrd.text.RefusedException;

/** One way into the site over HTTP, with its own idea of who is asking and of how to say no. */
public interface RequestHandler {
    boolean serves(String path);

    Reply answer(Request request) throws IOException;

    /** Explains a refusal. It must work while the database does not. */
    Reply refuse(Request request, RefusedException exception);
}
