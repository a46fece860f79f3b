package org.openibrd.web.owner;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.text.StringEscapeUtils;
import org.openibrd.testing.Http;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;

/** What these tests type into forms, and read out of pages and letters. */
final class Forms {
    static final String PASSWORD = "harbour42";

    private static final Pattern HIDDEN =
            Pattern.compile("<input type=\"hidden\" name=\"([^\"]+)\" value=\"([^\"]*)\"");

    private Forms() {}

    /** All that an owner's last step of registering posts. Names and values in turn are added. */
    static Map<String, String> registration(int serial, String email, String... more) {
        Map<String, String> form = new HashMap<>();
        Samples.withCredentials(Samples.plb(serial)).forEach((field, value) -> form.put(field.id(), value));
        form.putAll(Map.of(
                "hex",
                Samples.plbId(serial),
                "accept",
                "yes",
                "step",
                "save",
                "repeat",
                PASSWORD,
                "EmailAddress",
                email));
        return with(form, more);
    }

    /** A browser that has just registered a beacon, and so is signed in to it. */
    static Http owner(TestSite site, int serial, String email, String... more) {
        Http owner = new Http(site);
        owner.post("/register", registration(serial, email, more)).expect(303);
        return owner;
    }

    /** The page's hidden fields, with these names and values added. */
    static Map<String, String> filled(Http.Response page, String... more) {
        Map<String, String> form = new HashMap<>();
        HIDDEN.matcher(page.body())
                .results()
                .forEach(field -> form.put(field.group(1), StringEscapeUtils.unescapeHtml4(field.group(2))));
        return with(form, more);
    }

    static String find(String text, String pattern) {
        Matcher found = Pattern.compile(pattern).matcher(text);
        assertThat(found.find()).as("%s in %s", pattern, text).isTrue();
        return found.group();
    }

    static String handoverCode(Http seller) {
        return find(seller.follow(seller.post("/my/sale")).text(), "\\b[0-9A-F]{4}-[0-9A-F]{4}-[0-9A-F]{4}\\b");
    }

    private static Map<String, String> with(Map<String, String> form, String... more) {
        for (int i = 0; i < more.length; i += 2) {
            form.put(more[i], more[i + 1]);
        }
        return form;
    }
}
