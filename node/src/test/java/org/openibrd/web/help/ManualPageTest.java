package org.openibrd.web.help;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ManualPageTest {
    @Test
    void linksLeadOnlyToWhatTheSiteServes() {
        ManualPage page = ManualPage.of("""
                # Lost <b>site</b>
                [a](runbook.md#restore) [b](sync.md) [c](#top) [`d`](../conf/ibrd.conf) ![e](images/sites.svg)
                """);

        assertThat(page.title()).isEqualTo("Lost <b>site</b>");
        assertThat(page.html())
                .contains("Lost &lt;b&gt;site")
                .contains("<a href=\"runbook#restore\">a</a> <a href=\"sync\">b</a> <a href=\"#top\">c</a> "
                        + "<code>d</code> e</p>");
    }
}
