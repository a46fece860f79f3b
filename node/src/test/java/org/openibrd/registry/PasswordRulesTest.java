package org.openibrd.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openibrd.auth.FederationSecret;
import org.openibrd.auth.Passwords;
import org.openibrd.registry.FieldProblem.Rule;
import org.openibrd.testing.Samples;

class PasswordRulesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "correct horse battery staple",
                "the tide waits for no one, and least of all for a sailor who has overslept again",
                "над морем летит белая чайка",
                "海の上を白い鳥が飛ぶ",
                "⚓🌊🐙🧭🚤🦀🐚👩‍✈️",
                "830571946208",
                "Ann keeps her beacon dry",
                "harbour42"
            })
    void acceptsAnyScriptAndAnyMixOfCharacters(String password) {
        assertThat(problems(password, Validation.Mode.OWNER)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "password1",
                "Password123!",
                "P@ssw0rd",
                "ｐａｓｓｗｏｒｄ１",
                "12345678",
                "1234567890",
                "qwerty123",
                "qwertyuiop",
                "1q2w3e4r",
                "1qaz2wsx",
                "iloveyou",
                "letmein123",
                "aaaaaaaa",
                "abcd1234",
                "abcabcabc",
                "Summer2026!",
                "welcome1",
                "admin123",
                "trustno1",
                "football",
                "25121980",
                "passwordpassword"
            })
    void refusesWhatIsCommonButTakesItFromAnUpload(String password) {
        assertThat(problems(password, Validation.Mode.OWNER)).containsExactly(Rule.WEAK_PASSWORD);
        assertThat(problems(password, Validation.Mode.USUAL)).isEmpty();
    }

    @Test
    void refusesWhatIsMadeOfTheRecordOrOfTheSitesName() {
        for (String password :
                List.of(Samples.plbId(1), "Ann Marsh 77", "marsh-ann-1", "OpenIBRD2026", "my EPIRB 406")) {
            assertThat(problems(password, Validation.Mode.OWNER)).as(password).containsExactly(Rule.PERSONAL_PASSWORD);
        }
    }

    @Test
    void countsCharactersAsAPersonDoes() {
        assertThat(problems("🐙🧭🚤🦀", Validation.Mode.OWNER)).containsExactly(Rule.SHORT_PASSWORD);
        assertThat(problems("e\u0301a\u0300o\u0302u\u0308", Validation.Mode.OWNER))
                .containsExactly(Rule.SHORT_PASSWORD);
    }

    @Test
    void acceptsWhatTheSiteGenerates() {
        assertThatCode(() -> PasswordRules.require(Passwords.generate(), "admin"))
                .doesNotThrowAnyException();
    }

    @Test
    void anAccentMatchesHoweverTheKeyboardComposesIt() {
        Passwords passwords = new Passwords(new FederationSecret("secret"));

        assertThat(passwords.matches("e\u0301toile du matin", passwords.hash("\u00e9toile du matin")))
                .isTrue();
    }

    private static List<Rule> problems(String password, Validation.Mode mode) {
        Map<Field, String> values = Samples.withCredentials(Samples.plb(1));
        values.put(Field.PASSWORD, password);
        return Validation.of(values, mode).problems().stream()
                .filter(FieldProblem::isError)
                .map(FieldProblem::rule)
                .toList();
    }
}
