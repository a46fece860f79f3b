package org.openibrd.sync;

import java.net.ConnectException;
import java.net.NoRouteToHostException;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.util.Arrays;
import javax.net.ssl.SSLException;
import org.openibrd.sync.wire.SyncFault;
import org.openibrd.text.PlainText;
import org.openibrd.text.Refusal;

/** Says in plain words why a call to another site failed, and what to check. It never quotes what was sent or received. */
final class CallFailures {
    private CallFailures() {}

    static Refusal refused(SyncFault fault) {
        String kind = fault.getFaultInfo() == null ? "" : fault.getFaultInfo().getKind();
        return new Refusal(
                Arrays.stream(Refusal.Kind.values())
                        .filter(known -> known.name().equals(kind))
                        .findFirst()
                        .orElse(Refusal.Kind.UNAVAILABLE),
                PlainText.line(String.valueOf(fault.getMessage()), 400),
                null);
    }

    static Refusal explain(String address, RuntimeException failure) {
        return Refusal.unavailable(address + " " + reason(failure), failure);
    }

    private static String reason(RuntimeException failure) {
        String reason = "gave an answer that is not the sync protocol's. Is a proxy or another program on that port?";
        // The deepest cause that is recognised says the most.
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof PinnedTls.NotPinned) {
                return "has another key than the one pinned for that site. Was the site made anew, or is its address wrong?";
            } else if (cause instanceof UnknownHostException) {
                reason = "has a host name that cannot be found. Check the site's address, and DNS.";
            } else if (cause instanceof ConnectException || cause instanceof NoRouteToHostException) {
                reason = "does not accept connections. Is that site being served, and its port open?";
            } else if (cause instanceof SocketTimeoutException) {
                reason = "did not answer in time. That site, or the network, is down or overloaded.";
            } else if (cause instanceof SocketException || cause instanceof SSLException || isDismissal(cause)) {
                reason = "closed the connection. It may have stopped, or it does not know this site's key: "
                        + "this site has been removed, or word of its joining has not got there yet.";
            }
        }
        return reason;
    }

    private static boolean isDismissal(Throwable cause) {
        String message = String.valueOf(cause.getMessage());
        return message.contains("status code 403") || message.contains("Error writing");
    }
}
