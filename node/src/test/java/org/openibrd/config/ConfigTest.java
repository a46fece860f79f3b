package org.openibrd.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigTest {
    private static final Home HOME = new Home(Path.of("home"));

    @Test
    void theSampleShowsEverySettingWithItsDefault() {
        List<String> shown = ConfigFile.sample()
                .lines()
                .filter(line -> line.matches("#[a-z].*"))
                .toList();
        assertThat(shown)
                .containsExactlyInAnyOrderElementsOf(Settings.all().stream()
                        .map(setting -> ("#" + setting.name() + " = " + setting.fallback()).strip())
                        .toList());
    }

    @Test
    void everyProblemIsReportedTogetherWithoutItsValue() {
        String file =
                "\uFEFFweb.prot = 80\r\nweb.port = high\r\nnonsense\r\ndb.url = mysql://u:hunter2@h\r\nsync.port=1\r\nsync.port=2";

        assertThatThrownBy(() -> Config.parse(HOME, file, Map.of("IBRD_SITE_NAME", "two words")))
                .hasMessageContainingAll(
                        "Line 1: there is no setting web.prot. Did you mean web.port?",
                        "web.port must be a number from 1 to 65535",
                        "Line 3 is not",
                        "db.url must be",
                        "sync.port is set twice",
                        "IBRD_SITE_NAME must be")
                .hasMessageNotContaining("hunter2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            MAIL_USER                | ''                                   | OAuth needs mail.user
            MAIL_OAUTH_TOKEN_URL     | ''                                   | OAuth needs mail.user
            MAIL_OAUTH_CLIENT_ID     | ''                                   | OAuth needs mail.user
            MAIL_OAUTH_CLIENT_SECRET | ''                                   | OAuth needs mail.user
            MAIL_PASSWORD            | hunter2                              | mail.password is of no use with OAuth
            MAIL_OAUTH_TOKEN_URL     | http://login.example.org/token       | client secret unprotected
            MAIL_OAUTH_TOKEN_URL     | http://localhost.example.org/token   | client secret unprotected
            MAIL_OAUTH_TOKEN_URL     | http://localhost:1@example.org/token | client secret unprotected
            MAIL_SECURITY            | none                                 | OAuth token unprotected""")
    void oAuthSettingsThatCannotStandTogetherAreRefused(String setting, String value, String problem) {
        String file = """
                mail.host = smtp.example.org
                mail.user = registry@example.org
                mail.oauth.token-url = https://login.example.org/token
                mail.oauth.client-id = registry
                mail.oauth.client-secret = hunter2""";
        assertThat(Config.parse(HOME, file, Map.of()).get(Settings.MAIL_OAUTH_CLIENT_ID))
                .isEqualTo("registry");

        assertThatThrownBy(() -> Config.parse(HOME, file, Map.of("IBRD_" + setting, value)))
                .hasMessageContaining(problem)
                .hasMessageNotContaining("hunter2");
    }

    @Test
    void theEnvironmentOverridesTheFile() {
        String file = ConfigFile.write(Map.of(Settings.WEB_PORT, "1000", Settings.DB_PASSWORD, "a$1\\#b"));
        Config config = Config.parse(HOME, file, Map.of("IBRD_WEB_PORT", "2000"));

        assertThat(config.get(Settings.WEB_PORT)).isEqualTo(2000);
        assertThat(config.get(Settings.DB_PASSWORD)).isEqualTo("a$1\\#b");
    }
}
