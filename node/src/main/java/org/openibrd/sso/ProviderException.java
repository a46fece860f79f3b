package org.openibrd.sso;

/** The identity provider gave no usable answer. The message is for an administrator, and holds no secret or token. */
public final class ProviderException extends Exception {
    private static final long serialVersionUID = 1L;

    ProviderException(String message) {
        super(message);
    }
}
