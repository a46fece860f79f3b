package org.openibrd.http;

import org.eclipse.jetty.http.HttpStatus;

/** The titles of problem documents. Scripts may read them, so they stay as released where Jetty's words differ. */
public final class StatusTitles {
    private StatusTitles() {}

    public static String of(int status) {
        return switch (status) {
            case 413 -> "Request Entity Too Large";
            case 414 -> "Request-URI Too Long";
            case 422 -> "Unprocessable Content";
            case 500 -> "Internal Server Error";
            default -> HttpStatus.getMessage(status);
        };
    }
}
