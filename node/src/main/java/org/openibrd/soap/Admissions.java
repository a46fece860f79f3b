package org.openibrd.soap;

import java.util.Objects;
import java.util.Optional;
import org.openibrd.auth.FederationSecret;
import org.openibrd.ledger.Author;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.VersionVector;
import org.openibrd.sites.FirstCopy;
import org.openibrd.sites.Invitations;
import org.openibrd.sites.Membership;
import org.openibrd.sites.Pem;
import org.openibrd.sites.Rotations;
import org.openibrd.sites.Site;
import org.openibrd.sites.Sites;
import org.openibrd.sync.wire.Join;
import org.openibrd.sync.wire.JoinResponse;

/** Decides who may use the sync port, and lets invited sites in. */
public final class Admissions {
    private final Ledger ledger;
    private final Sites sites;
    private final Membership membership;
    private final Invitations invitations;
    private final FirstCopy firstCopy;
    private final FederationSecret secret;
    private final Rotations rotations;

    public Admissions(
            Ledger ledger,
            Sites sites,
            Membership membership,
            Invitations invitations,
            FirstCopy firstCopy,
            FederationSecret secret,
            Rotations rotations) {
        this.ledger = ledger;
        this.sites = sites;
        this.membership = membership;
        this.invitations = invitations;
        this.firstCopy = firstCopy;
        this.secret = secret;
        this.rotations = rotations;
    }

    /** A removed site gets past the handshake only to be told of its removal, which it could not otherwise learn. */
    boolean mayConnect(String pin) {
        if (recognise(pin, "").isPresent() || isRemoved(pin)) {
            return true;
        }
        membership.unknownSiteCalled();
        return false;
    }

    boolean isRemoved(String pin) {
        return sites.isRemoved(pin);
    }

    /** Empty for a stranger, and for a removed site. */
    Optional<Caller> recognise(String pin, String address) {
        Optional<String> member = sites.withPin(pin).map(Site::name);
        return member.isPresent() || invitations.isKnown(pin)
                ? Optional.of(new Caller(member, pin, address))
                : Optional.empty();
    }

    JoinResponse admit(Caller caller, Join request) {
        firstCopy.requireComplete();
        invitations.redeem(
                caller.pin(),
                new Author(caller.getName(), caller.address()),
                Wire.required(request.getName(), "name"),
                Wire.required(request.getAddress(), "address"),
                Pem.certificates(Wire.required(request.getCertificate(), "certificate"))
                        .getFirst(),
                Objects.requireNonNullElse(request.getUrl(), ""));
        // The first copy then brings the later secrets with it.
        rotations.share();
        JoinResponse response = new JoinResponse();
        sites.all().forEach(site -> response.getSite().add(Wire.write(site)));
        response.setSecret(secret.founding().reveal());
        response.setChanges(ledger.versionVector().ahead(VersionVector.NONE));
        return response;
    }
}
