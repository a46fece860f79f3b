package org.openibrd.soap;

import java.net.ConnectException;
import java.net.UnknownHostException;
import java.nio.channels.UnresolvedAddressException;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.openibrd.outbound.OutboundProxy;
import org.openibrd.sync.wire.Refused;
import org.openibrd.text.PlainText;
import org.openibrd.text.RefusedException;

/** Says in plain words why a call to another site failed, and what to check. It never quotes what was sent or received. */
final class CallFailures {
    private static final String DISMISSED =
            " closed the connection. It may have stopped, or it does not know this site's key: "
                    + "this site has been removed, or word of its joining has not got there. "
                    + "If that lasts, see 'A site that is not known' in the runbook.";

    private CallFailures() {}

    /** A fault of the contract, whose sentence is written for a person. */
    static RefusedException refused(Refused detail, String sentence) {
        return new RefusedException(
                Arrays.stream(RefusedException.Kind.values())
                        .filter(known -> known.name().equals(detail.getKind()))
                        .findFirst()
                        .orElse(RefusedException.Kind.UNAVAILABLE),
                PlainText.line(sentence, 400),
                null);
    }

    static RefusedException foreignFault(String address) {
        return RefusedException.unavailable(address + " answered with a SOAP fault that is not the sync protocol's. "
                + "It may run an older version. That site's log has the details.");
    }

    static RefusedException notTheProtocol(String address, int status) {
        return RefusedException.unavailable(address
                + switch (status) {
                    case 403 -> DISMISSED;
                    case 503 ->
                        " cannot serve now (HTTP status 503). Its database may be down, or a proxy cannot reach it.";
                    default ->
                        " gave an answer that is not the sync protocol's (HTTP status " + status
                                + "). Is a proxy or another program on that port?";
                });
    }

    static RefusedException proxyWantsPassword(String address) {
        return RefusedException.unavailable(address + " cannot be reached: the proxy asks for a user name and password "
                + "(HTTP status 407). Set HTTPS_PROXY to http://USER:PASSWORD@HOST:PORT, or correct them there.");
    }

    /** Empty if the call got past the proxy. Java's client tells a proxy's refusal only by its words. */
    static Optional<RefusedException> atProxy(String address, OutboundProxy proxy, Exception failure) {
        boolean refused = String.valueOf(failure.getMessage()).contains("Tunnel failed");
        if (!refused && !hasCause(failure, ConnectException.class)) {
            return Optional.empty();
        }
        return Optional.of(RefusedException.unavailable(
                address + " cannot be reached: the proxy " + proxy
                        + (refused
                                ? " would not connect to it. That site may be down, or the proxy may not allow its port."
                                : " does not accept connections. Check HTTPS_PROXY, or name that site in NO_PROXY."),
                failure));
    }

    static RefusedException explain(String address, Exception failure, boolean answerBegun) {
        return RefusedException.unavailable(address + reason(failure, answerBegun), failure);
    }

    private static String reason(Exception failure, boolean answerBegun) {
        if (hasCause(failure, PinnedTls.NotPinned.class)) {
            return " has another key than the one pinned for that site. Was the site made anew, or is its address wrong?";
        }
        if (hasCause(failure, BoundedAnswer.TooLarge.class)) {
            return " sent an answer of more than " + (SyncServer.LARGEST_MESSAGE >> 20)
                    + " MB, which no site should, so it was refused. Check what runs on that port.";
        }
        if (hasCause(failure, TimeoutException.class)) {
            return " did not answer in time. That site, or the network, is down or overloaded.";
        }
        if (hasCause(failure, UnresolvedAddressException.class) || hasCause(failure, UnknownHostException.class)) {
            return " has a host name that cannot be found. Check the site's address, and DNS.";
        }
        if (hasCause(failure, ConnectException.class)) {
            return " does not accept connections. Is that site running, and its port open?";
        }
        return answerBegun ? " broke off its answer. It may have stopped, or the network is failing." : DISMISSED;
    }

    private static boolean hasCause(Throwable failure, Class<? extends Throwable> kind) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause).anyMatch(kind::isInstance);
    }
}
