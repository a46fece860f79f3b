package org.openibrd.registry;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.i18n.phonenumbers.PhoneNumberUtil;
import com.google.i18n.phonenumbers.PhoneNumberUtil.PhoneNumberFormat;
import com.google.i18n.phonenumbers.PhoneNumberUtil.PhoneNumberType;
import com.google.i18n.phonenumbers.Phonenumber.PhoneNumber;
import java.text.Bidi;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openibrd.text.Language;

class DiallingTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            232 | (+44) 07700 900321          | +447700900321
            366 | +44 (0)20 7946 0001         | +442079460001
            366 | 0044 (0)20 7946 0001        | +442079460001
            366 | 011 44 20 7946 0001         | +442079460001
            503 | 0011 44 20 7946 0001        | +442079460001
            273 | 8 10 44 20 7946 0001        | +442079460001
            232 | ＋８１　９０ー５５５０ー４３２１ | +819055504321
            232 | +٤٤ ٢٠ ٧٩٤٦ ٠٠٠١            | +442079460001
            232 | 020–7946‑0001               | +442079460001
            232 | 07700 900321                | +447700900321
            232 | 44-20-7946-0001             | +442079460001
            232 | 020 7946 0000 (evenings)    | +442079460000
            232 | 020 7946 0000 (24h)         | +442079460000
            232 | Office: 020 7946 0000       | +442079460000
            366 | (202) 555-0100 ext. 12      | +12025550100
            366 | 1-202-555-0100              | +12025550100
            211 | 030/23125 123               | +493023125123
            247 | +39 (0)6 5550 1234          | +390655501234
            247 | 06 5550 1234                | +390655501234
            273 | 8 (912) 555-01-23           | +79125550123
            232 | +7 8 912 555 0123           | +79125550123
            232 | +54 11 15 5555 0123         | +5491155550123
            419 | 98765 43210                 | +919876543210
            232 | +8816 0000 0000             | +881600000000
            232 | 00870 773 000 000           | +870773000000
            366 | 8816 0000 0000              | +881600000000
            232 | +882 16 0000 0000           | +8821600000000
            232 | (202) 555-0100              |
            232 | 7700900321                  |
            366 | 020 7946 0000               |
            366 | 555 0100                    |
            232 | +44 7700 90032              |
            232 | +44 7700 9003210            |
            232 | +999 555 0100               |
            232 | 020 7946 0000 24h           |
            366 | 555 0100 / 555 0101         |
            211 | +49 30 23125 123/4          |
            232 | 07700 900321 or 900322      |
            366 | 1-800-555-BOAT              |
            232 | 4.47701E+11                 |
            232 | 999                         |
            0   | 020 7946 0000               |
            """)
    void dialsOnlyWhatIsPlainlyOneNumber(int country, String written, String dials) {
        assertThat(Dialling.of(country, "").e164(written).orElse(null)).isEqualTo(dials);
    }

    @Test
    void everyCountrysUsualNumbersAreDialledAndNeverAsAnotherNumber() {
        PhoneNumberUtil plans = PhoneNumberUtil.getInstance();
        List<String> unlinked = new ArrayList<>();
        for (String region : plans.getSupportedRegions()) {
            Dialling there = new Dialling(Set.of(region));
            for (PhoneNumberType type : List.of(PhoneNumberType.FIXED_LINE, PhoneNumberType.MOBILE)) {
                PhoneNumber number = plans.getExampleNumberForType(region, type);
                if (number == null) {
                    continue;
                }
                String e164 = plans.format(number, PhoneNumberFormat.E164);
                String international = plans.format(number, PhoneNumberFormat.INTERNATIONAL);
                assertThat(Dialling.of(232, "").e164(international)).contains(e164);
                assertThat(Dialling.of(366, "").e164(international.replace("+", "00")))
                        .contains(e164);
                String national = plans.format(number, PhoneNumberFormat.NATIONAL);
                there.e164(national)
                        .ifPresentOrElse(
                                dialled -> assertThat(dialled).isEqualTo(e164),
                                () -> unlinked.add(region + " " + national));
            }
        }
        assertThat(unlinked).isEmpty();
    }

    @Test
    void anOwnerWhoLivesAbroadMayMeanEitherCountry() {
        assertThat(Dialling.of(232, "France").e164("06 12 34 56 78")).contains("+33612345678");
        assertThat(Dialling.of(232, "Франция").e164("020 7946 0000")).contains("+442079460000");
        assertThat(Dialling.of(257, "Denmark").e164("22 55 01 23")).isEmpty();
    }

    @Test
    void anInmarsatNumberIsInNoNationalPlan() {
        Dialling spain = Dialling.of(224, "");
        assertThat(spain.e164(Field.INMARSAT, "773 000 000")).contains("+870773000000");
        assertThat(spain.e164(Field.INMARSAT, "011 870 773 000 000")).contains("+870773000000");
        assertThat(spain.e164(Field.INMARSAT, "422 400 000")).isEmpty();
    }

    @Test
    void invisibleMarksNeitherChangeTheDigitsNorTurnThemRound() {
        for (int mark : new int[] {0x202E, 0x202B, 0x202D, 0x2067, 0x200F, 0x061C}) {
            String written = Character.toString(mark) + "020 7946 0000";
            assertThat(Dialling.of(232, "").e164(written)).contains("+442079460000");
            assertThat(FieldType.PHONE.show(written, Language.EN)).isEqualTo("020 7946 0000");
            assertThat(FieldType.TEXT.show("Ann " + Character.toString(mark) + "Lee", Language.EN))
                    .isEqualTo("Ann Lee");
        }
    }

    @Test
    void groupsOfDigitsRunFromLeftToRightInAnyScript() {
        for (String written : new String[] {"בית 020 7946 0000", "٠٢٠ ٧٩٤٦ ٠٠٠٠"}) {
            String shown = FieldType.PHONE.show(written, Language.EN);
            Bidi drawn = new Bidi(shown, Bidi.DIRECTION_LEFT_TO_RIGHT);
            assertThat(drawn.getLevelAt(shown.lastIndexOf(' '))).as(written).isZero();
        }
    }
}
