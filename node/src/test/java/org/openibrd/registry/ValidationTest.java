package org.openibrd.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openibrd.beacon.HexIdBuilder;
import org.openibrd.beacon.Protocol;
import org.openibrd.registry.FieldProblem.Rule;
import org.openibrd.registry.Validation.Mode;
import org.openibrd.testing.Samples;
import org.openibrd.text.Language;

class ValidationTest {
    @Test
    void accentsAreComposedAndAThousandIsNeverReadAsOne() {
        assertThat(FieldRules.tidy(Field.VEHICLE_NAME, "E\u0301toile")).isEqualTo("Étoile");
        assertThat(FieldRules.tidy(Field.PEOPLE_CAPACITY, "12.00")).isEqualTo("12");
        assertThat(FieldRules.check(Field.PEOPLE_CAPACITY, FieldRules.tidy(Field.PEOPLE_CAPACITY, "1,000")))
                .isPresent();
    }

    @Test
    void aFullRecordHasNoProblems() {
        assertThat(Validation.of(Samples.epirb(1), Mode.USUAL).problems()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            OwnerName            | ''                        | MISSING
            OwnerName            | 'A\\u0007B'               | CONTROL_CHARACTER
            MailCode             | 12345678901234567         | TOO_LONG
            Phone1Num            | ask at the bar            | NO_PHONE_NUMBER
            Phone1Num            | 4.47701E+11               | SPREADSHEET_NUMBER
            Phone1Type           | HOM                       | NOT_A_CODE
            EmailAddress         | 'a@example.org, b@x.org'  | NOT_AN_EMAIL
            MMSI                 | 23200123                  | NOT_AN_MMSI
            MMSI                 | 366001234                 | OTHER_COUNTRY
            CallSign             | V7WS7                     | OTHER_COUNTRY
            VehicleNationality   | 710                       | OTHER_COUNTRY
            VehicleNationality   | 999                       | NOT_A_COUNTRY
            Length               | 3200                      | OUT_OF_RANGE
            PeopleCapacity       | ten                       | OUT_OF_RANGE
            Aircraft24BitAddress | 4.41E+11                  | SPREADSHEET_NUMBER
            Aircraft24BitAddress | 4408G8                    | NOT_AN_ADDRESS24
            CSTACNumber          | 133                       | DECODED_WINS
            PrimaryPhone1Num     | 07700 900001              | SAME_PHONE
            CallSign             | ''                        | IDENTIFIER_ADVISED
            Password             | short                     | SHORT_PASSWORD
            InitialDate          | 2020-01-01T00:00:00Z      | READ_ONLY
            BcnId15              | 1D0EA08C52FFBF            | NOT_A_HEX_ID
            BcnId15              | 1DOEAO8C52FFBFF           | LOOK_ALIKE_LETTERS
            BcnId15              | 1D0EA08C5212345           | POSITION_IN_ID
            BcnId15              | 000EA08C52FFBFF           | BAD_CODING
            """)
    void eachRuleNamesItsField(String name, String value, Rule rule) {
        Field field = Field.named(name).orElseThrow();
        List<FieldProblem> problems =
                with(field, value.replace("\\u0007", "\u0007")).problems();

        assertThat(problems).extracting(FieldProblem::field, FieldProblem::rule).containsExactly(tuple(field, rule));
        assertThat(problems.getFirst().message(Language.EN))
                .doesNotContain("{")
                .endsWith(rule == Rule.LOOK_ALIKE_LETTERS ? "1D0EA08C52FFBFF?" : ".");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            BcnId15       | 1d0ea 08c52 ffbff        | 1D0EA08C52FFBFF
            Phone2Num     | 020 7946 0000 (evenings) | 020 7946 0000 (evenings)
            Phone2Num     | +8816 0000 0000          | +8816 0000 0000
            MMSI          | 232 001234               | 232001234
            Phone1Type    | ' mobile '               | CELL
            SVDRPresent   | -1                       | Y
            SpecialStatus | out of service           | OUTOFSERVICE
            Length        | 0                        |
            Length        | 12.0                     | 12
            CSTACNumber   | 133                      | 301
            OwnerName     | Иванов Пётр              | Иванов Пётр
            """)
    void valuesAreTidiedWithoutLosingAnything(String name, String typed, String stored) {
        Field field = Field.named(name).orElseThrow();
        assertThat(with(field, typed).orThrow().values().get(field)).isEqualTo(stored);
    }

    @Test
    void everyProblemIsReportedAtOnce() {
        assertThat(Validation.of(Map.of(), Mode.OWNER).problems())
                .extracting(problem -> problem.field().id())
                .containsExactlyInAnyOrder(
                        "BcnId15",
                        "OwnerName",
                        "Password",
                        "Phone1Num",
                        "Phone1Type",
                        "PrimaryContactName",
                        "PrimaryPhone1Num",
                        "PrimaryPhone1Type",
                        "ChallengeQuestion",
                        "ChallengeResponse",
                        "VehicleType");
    }

    @Test
    void oneIdentifierIsEnoughUnlessTheUploadIsStrict() {
        Map<Field, String> fields = Samples.withCredentials(Samples.epirb(1));
        fields.keySet().removeAll(List.of(Field.MMSI, Field.REGISTRATION_NUMBER));
        fields.put(Field.CALL_SIGN, " ");
        assertThat(Validation.of(fields, Mode.USUAL).passed()).isTrue();
        assertThat(Validation.of(fields, Mode.STRICT).problems())
                .containsExactly(
                        FieldProblem.of(Field.MMSI, Rule.MISSING),
                        FieldProblem.of(Field.REGISTRATION_NUMBER, Rule.MISSING));

        fields.remove(Field.VEHICLE_NAME);
        assertThat(Validation.of(fields, Mode.USUAL).problems())
                .contains(FieldProblem.of(Field.VEHICLE_NAME, Rule.MISSING_IDENTIFIER));
    }

    @Test
    void aShipSecurityBeaconIsRefusedWithTheReason() {
        String id = HexIdBuilder.of(Protocol.SHIP_SECURITY, 232)
                .mmsi("232001234")
                .encode()
                .digits();
        assertThat(with(Field.HEX_ID, id).problems())
                .containsExactly(FieldProblem.of(Field.HEX_ID, Rule.SHIP_SECURITY));
    }

    @Test
    void everyFieldAndCodeHasWords() {
        for (Field field : Field.values()) {
            assertThat(field.label(Language.EN)).isNotBlank();
            field.type()
                    .codes()
                    .forEach(code ->
                            assertThat(field.type().show(code, Language.EN)).isNotBlank());
        }
        assertThat(Field.D004).hasSize(70);
    }

    private static Validation with(Field field, String value) {
        Map<Field, String> fields = Samples.epirb(1);
        fields.put(field, value);
        return Validation.of(fields, Mode.USUAL);
    }
}
