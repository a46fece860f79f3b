package org.openibrd.web.owner;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.openibrd.auth.Role;
import org.openibrd.registry.Field;
import org.openibrd.testing.Http;
import org.openibrd.testing.Samples;

class LengthFormTest extends RunningSite {
    @Test
    void aLengthWithoutAUnitStaysSoUntilItsOwnerChoosesOne() {
        Http ann = Forms.owner(site, 1, "", "Length", "38");
        Http rescuer = Http.as(site, "rcc", Role.SAR);
        String callSheet = "/beacons/" + Samples.plbId(1);
        assertThat(rescuer.get(callSheet).text()).contains("38 (unit not given)");
        assertThat(ann.get("/my/edit?page=craft").body()).contains("<option value=\"\" selected>Not given");

        save(ann, "38", "");
        assertThat(holder(1).get(Field.LENGTH)).isEqualTo("38");

        save(ann, "38,5", "ft");
        assertThat(rescuer.get(callSheet).text()).contains("38.5 ft");
        assertThat(ann.get("/my/edit?page=craft").body())
                .contains("name=\"Length\" type=\"text\" value=\"38.5\"", "<option value=\"ft\" selected>")
                .doesNotContain(">Not given");
    }

    private static void save(Http owner, String number, String unit) {
        Http.Response form = owner.get("/my/edit");
        owner.post(
                "/my/edit",
                Forms.filled(form, "Length", number, LengthControl.UNIT, unit, "step", "save", "accept", "yes"));
    }
}
