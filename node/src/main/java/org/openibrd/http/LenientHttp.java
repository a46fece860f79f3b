package org.openibrd.http;

import org.eclipse.jetty.http.HttpVersion;
import org.eclipse.jetty.io.Connection;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.server.Connector;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.internal.HttpConnection;

/**
 * Jetty's HTTP, but a stray percent sign in a path is taken as it stands. A person typed it, and should get the page or
 * the JSON for that address. Jetty has no setting for this.
 */
final class LenientHttp extends HttpConnectionFactory {
    LenientHttp(HttpConfiguration settings, Connection.Listener listener) {
        super(settings);
        addEventListener(listener);
    }

    @Override
    public Connection newConnection(Connector connector, EndPoint endPoint) {
        HttpConnection connection = new HttpConnection(getHttpConfiguration(), connector, endPoint) {
            @Override
            protected HttpStreamOverHTTP1 newHttpStream(String method, String target, HttpVersion version) {
                return super.newHttpStream(method, target == null ? null : escaped(target), version);
            }
        };
        return configure(connection, connector, endPoint);
    }

    private static String escaped(String target) {
        int query = target.contains("?") ? target.indexOf('?') : target.length();
        return MalformedRequests.STRAY_PERCENT
                        .matcher(target.substring(0, query))
                        .replaceAll("%25")
                + target.substring(query);
    }
}
