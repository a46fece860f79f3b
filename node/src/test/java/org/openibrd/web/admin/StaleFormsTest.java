package org.openibrd.web.admin;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.auth.Role;
import org.openibrd.db.Dialect;
import org.openibrd.registry.PointOfContact;
import org.openibrd.registry.Policy;
import org.openibrd.testing.Http;
import org.openibrd.testing.TestSite;

/** Two administrators have the same form open. */
class StaleFormsTest {
    @Test
    void theSecondSaveIsRefusedOnceAndKeepsWhatWasTyped(@TempDir Path folder) throws IOException {
        try (TestSite site = TestSite.found(folder, "north", Dialect.SQLITE).serve()) {
            Http admin = Http.as(site, "chief", Role.ADMIN);
            site.addUser("rcc", Role.SAR);
            String contact =
                    site.node.policies.save(TestSite.OPERATOR, new PointOfContact("", "Registry", "1", "", "", ""));
            Map<String, String> policy = new HashMap<>();
            Policy.KINDS.forEach(kind -> policy.put(kind + ".registrar", "OWNERS"));

            race(admin, AccountPages.href("rcc"), Map.of("role", "sar"), "role", "inspector");
            race(admin, "/admin/countries/232", policy, "PLB.registrar", "PROVIDER");
            race(admin, "/admin/contacts/" + contact, Map.of("name", "Registry", "phone", "1"), "phone", "2");
        }
    }

    private static void race(Http admin, String page, Map<String, String> values, String field, String theirs) {
        Map<String, String> late = new HashMap<>(values);
        late.put("seen", seen(admin.get(page)));
        Map<String, String> early = new HashMap<>(late);
        early.put(field, theirs);
        admin.post(page, early).expect(303);
        String stored = seen(admin.get(page));

        Http.Response refused = admin.post(page, late);
        assertThat(refused.text()).contains("Someone else has changed this");
        assertThat(seen(admin.get(page))).isEqualTo(stored);

        late.put("seen", seen(refused));
        admin.post(page, late).expect(303);
        assertThat(seen(admin.get(page))).isNotEqualTo(stored);
    }

    private static String seen(Http.Response page) {
        return Pattern.compile("name=\"seen\" value=\"(\\w+)\"")
                .matcher(page.body())
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }
}
