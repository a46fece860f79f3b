package org.openibrd.sso;

import com.nimbusds.oauth2.sdk.id.State;
import com.nimbusds.oauth2.sdk.pkce.CodeVerifier;
import com.nimbusds.openid.connect.sdk.Nonce;
import org.openibrd.text.Tokens;

/**
 * One visit to the identity provider. The browser keeps the secret in a cookie and all else is derived from it, so any
 * process of the site can finish the sign-in, and a visitor who only starts one costs no storage.
 */
public record Attempt(String secret) {
    public static Attempt fresh() {
        return new Attempt(Tokens.random());
    }

    State state() {
        return new State(Tokens.sha256("state " + secret));
    }

    Nonce nonce() {
        return new Nonce(Tokens.sha256("nonce " + secret));
    }

    CodeVerifier verifier() {
        return new CodeVerifier(Tokens.sha256("verifier " + secret));
    }

    @Override
    public String toString() {
        return "Attempt";
    }
}
