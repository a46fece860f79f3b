package org.openibrd.config;

import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import org.openibrd.text.RefusedException;

/** Checks a port before a server tries it, since the server's own failure names neither cause nor remedy. */
public final class Ports {
    private Ports() {}

    public static boolean isFree(int loopbackPort) {
        try (ServerSocket socket = new ServerSocket(loopbackPort, 1, InetAddress.getLoopbackAddress())) {
            return socket.isBound();
        } catch (IOException e) {
            return false;
        }
    }

    public static void requireFree(Config config, Setting<String> bind, Setting<Integer> port) {
        String host = config.get(bind);
        String remedy = " in " + config.home().configFile() + ".";
        try (ServerSocket socket = new ServerSocket()) {
            socket.bind(new InetSocketAddress(InetAddress.getByName(host), config.get(port)));
        } catch (IOException e) {
            boolean inUse =
                    e instanceof BindException && String.valueOf(e.getMessage()).contains("in use");
            throw RefusedException.unavailable(
                    inUse
                            ? "Port " + config.get(port) + " on " + host + " is in use. Stop the program that has it "
                                    + "(is this site running already?), or change " + port.name() + remedy
                            : "This site cannot listen on " + host + " port " + config.get(port) + " (" + e.getMessage()
                                    + "). Change " + bind.name() + " or " + port.name() + remedy,
                    e);
        }
    }
}
