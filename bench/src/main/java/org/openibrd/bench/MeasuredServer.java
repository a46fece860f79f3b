package org.openibrd.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.openibrd.app.AppModule;
import org.openibrd.app.Modules;
import org.openibrd.app.Node;
import org.openibrd.app.Routes;
import org.openibrd.auth.Permission;
import org.openibrd.cli.Logging;
import org.openibrd.config.Config;
import org.openibrd.config.Home;
import org.openibrd.http.Reply;
import org.openibrd.http.Route;

/** Serves a home as {@code ibrd serve} does, with one more route: the fixed bytes that a look-up is compared with. */
public final class MeasuredServer {
    private MeasuredServer() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Home home = new Home(Path.of(arguments[0]));
        Logging.toStandardError();
        Node node = Node.open(Config.load(home, Map.of()), InstantSource.system());
        Logging.alsoToFiles(home);
        List<AppModule> modules = new ArrayList<>(Modules.of(node));
        modules.add(new FixedBytes());
        // Nothing is closed: the benchmark kills the process.
        modules.forEach(module -> module.start(running -> {}));
        Routes.open(node, modules);
        Thread.currentThread().join();
    }

    /** It checks no token, reads no database and logs nothing. */
    private static final class FixedBytes implements AppModule {
        private final Map<String, byte[]> bySize = new ConcurrentHashMap<>();

        @Override
        public List<Route> api() {
            return List.of(Route.get(
                    "/fixed/{size}",
                    Permission.PUBLIC,
                    request -> Reply.bytes(
                            "application/json",
                            bySize.computeIfAbsent(request.path("size"), size -> new byte[Integer.parseInt(size)]))));
        }
    }
}
