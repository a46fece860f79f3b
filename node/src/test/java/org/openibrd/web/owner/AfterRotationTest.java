package org.openibrd.web.owner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.app.Node;
import org.openibrd.auth.Actor;
import org.openibrd.db.Dialect;
import org.openibrd.owners.AttemptLimits;
import org.openibrd.owners.HandoverCodes;
import org.openibrd.owners.OwnerException;
import org.openibrd.registry.Registration;
import org.openibrd.testing.Http;
import org.openibrd.testing.OwnerPapers;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;

class AfterRotationTest {
    @Test
    void anOwnersLinksAndCodesEndAndNewOnesWork(@TempDir Path folder) throws IOException {
        try (TestSite site = TestSite.found(folder, "north", Dialect.SQLITE).serve()) {
            Registration own = site.register(Samples.withCredentials(Samples.plb(1)));
            Http owner = signIn(site);
            String code = OwnerPapers.handoverCode(owner);
            String contactLink = contactLink(site, owner);
            String accountLink = accountLink(site);
            new Http(site).get(contactLink).expect(200);
            new Http(site).get(accountLink).expect(200);
            present(site.node, own, code);

            site.ibrd("site", "rotate-secret").ok();

            new Http(site).get(contactLink).expect(403);
            new Http(site).get(accountLink).expect(403);
            assertThatThrownBy(() -> present(site.node, own, code)).isInstanceOf(OwnerException.class);
            assertThat(owner.get("/my/sale").location()).startsWith("/sign-in");

            Http again = signIn(site);
            String shown = OwnerPapers.shownHandoverCode(again);
            assertThat(shown).isNotEqualTo(code);
            present(site.node, own, shown);
            new Http(site).get(contactLink(site, again)).expect(200);
            new Http(site).get(accountLink(site)).expect(200);
        }
    }

    private static Http signIn(TestSite site) {
        return new Http(site).signIn(Samples.plbId(1), "harbour42");
    }

    private static String contactLink(TestSite site, Http owner) {
        owner.post("/my/contacts", "contact", "PRIMARY", "email", "ben@example.org")
                .expect(303);
        return OwnerPapers.mailedLink(site.home, "/contact-answer");
    }

    private static String accountLink(TestSite site) {
        new Http(site).post("/account/new", "email", "cy@example.org").expect(200);
        return OwnerPapers.mailedLink(site.home, "/account/reset");
    }

    private static void present(Node node, Registration own, String code) {
        AttemptLimits tries = new AttemptLimits(node.database, node.clock, node.journal);
        new HandoverCodes(node.ledger, node.policies, node.saves, tries, node.ownerMail, node.secret)
                .require(new Actor.Visitor("192.0.2.1"), own.hexId(), code);
    }
}
