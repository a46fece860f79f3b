package org.openibrd.auth;

import java.util.Optional;
import java.util.stream.Collectors;
import org.openibrd.beacon.HexId;
import org.openibrd.ledger.Author;
import org.openibrd.text.PlainText;
import org.openibrd.text.RefusedException;

/** Whoever is asking, and from which network address. Every rule below the handlers takes one. */
public sealed interface Actor {
    /** The name for histories and logs. */
    String name();

    String address();

    default boolean can(Permission permission) {
        return Permissions.of(this).contains(permission);
    }

    default boolean usesSingleSignOn() {
        return this instanceof User user && user.account().usesSingleSignOn();
    }

    default void require(Permission permission) {
        if (!can(permission)) {
            String roles = permission.roles().stream().map(Role::label).collect(Collectors.joining(" or "));
            throw RefusedException.forbidden(
                    "Your role does not allow this." + (roles.isEmpty() ? "" : " Sign in as: " + roles + "."));
        }
    }

    /** The key of the owner's account through which they signed in, if any. */
    default Optional<String> ownerAccount() {
        return Optional.empty();
    }

    default Author author() {
        return new Author(name(), address());
    }

    /** Someone signed in with an account or its token. */
    record User(Account account, String address, Scope scope) implements Actor {
        public User(Account account, String address) {
            this(account, address, Scope.FULL);
        }

        @Override
        public boolean can(Permission permission) {
            return scope.allows(permission) && Actor.super.can(permission);
        }

        @Override
        public String name() {
            return account.name();
        }
    }

    /** Someone signed in to an owner's account, who has not opened one of its beacons. */
    record AccountHolder(String account, String email, String address) implements Actor {
        /** Logs outlive a closed account, so they do not get its address. */
        @Override
        public String name() {
            return "(owner " + PlainText.line(account, 8) + ")";
        }

        @Override
        public Optional<String> ownerAccount() {
            return Optional.of(account);
        }

        @Override
        public String toString() {
            return name();
        }
    }

    /** An owner, signed in to one registration: by its hex ID, or through their account. */
    record Owner(String registrationKey, HexId hexId, String address, Optional<String> ownerAccount) implements Actor {
        public Owner(String registrationKey, HexId hexId, String address) {
            this(registrationKey, hexId, address, Optional.empty());
        }

        @Override
        public String name() {
            return hexId.digits();
        }
    }

    /** Someone not signed in, who may be about to register a beacon. */
    record Visitor(String address) implements Actor {
        @Override
        public String name() {
            return "(visitor)";
        }
    }

    /** Someone at the command line. They have an administrator's permissions. */
    record CommandLine() implements Actor {
        @Override
        public String name() {
            return "(operator)";
        }

        @Override
        public String address() {
            return "local";
        }
    }
}
