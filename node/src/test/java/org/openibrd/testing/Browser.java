package org.openibrd.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** Real headless Chromium, driven as a person would: by labels and by the words on buttons. Nothing is downloaded. */
public final class Browser implements AutoCloseable {
    private static final int DESKTOP = 1200;
    private static final String AUDIT = """
            const done = arguments[0];
            axe.run({runOnly: ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa']}).then(
                result => done(result.violations.flatMap(rule => rule.nodes.map(node => rule.help + ': ' + node.html))),
                failure => done([String(failure)]));
            """;
    /** Held, or its level would be forgotten. It warns of versions of a protocol that these tests do not use. */
    private static final java.util.logging.Logger SELENIUM = java.util.logging.Logger.getLogger("org.openqa.selenium");

    public final ChromeDriver driver;
    private int width;
    private boolean scripts = true;

    private Browser(ChromeDriver driver) {
        this.driver = driver;
    }

    /** Skips the test where there is no Chromium, except under CI, where that is a failure. */
    public static Browser start() {
        File chromium = Programs.find("chromium", "chromium", "chromium-browser", "google-chrome")
                .toFile();
        File chromedriver = Programs.find("chromium-driver", "chromedriver").toFile();
        SELENIUM.setLevel(Level.SEVERE);
        ChromeOptions options = new ChromeOptions()
                .setBinary(chromium)
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--disable-dev-shm-usage",
                        "--hide-scrollbars",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost");
        if ("root".equals(System.getProperty("user.name"))) {
            // Chromium will not start as root with its sandbox.
            options.addArguments("--no-sandbox");
        }
        ChromeDriverService service = new ChromeDriverService.Builder()
                .usingDriverExecutable(chromedriver)
                .usingPort(FreePorts.take())
                .build();
        return new Browser(new ChromeDriver(service, options)).width(DESKTOP);
    }

    public Browser open(String url) {
        driver.get(url);
        return this;
    }

    /** Signs in with a user name or a hex ID, and accepts the disclaimer if one is shown. */
    public Browser signIn(TestSite site, String name, String password) {
        open(site.url("/sign-in?lang=en"))
                .type("User name or hex ID", name)
                .type("Password", password)
                .click("Sign in");
        return path().equals("/disclaimer") ? click("Accept and continue") : this;
    }

    /** The control with this name, or else this label. */
    public WebElement field(String nameOrLabel) {
        return driver.findElement(By.xpath(
                "//*[(self::input or self::select or self::textarea) and (@name=%1$s or @id=//label[normalize-space()=%1$s]/@for or parent::label[normalize-space()=%1$s])]"
                        .formatted(quoted(nameOrLabel))));
    }

    public Browser type(String nameOrLabel, String text) {
        WebElement field = field(nameOrLabel);
        field.clear();
        field.sendKeys(text);
        return this;
    }

    public Browser choose(String nameOrLabel, String valueOrWords) {
        field(nameOrLabel)
                .findElement(
                        By.xpath(".//option[@value=%1$s or normalize-space()=%1$s]".formatted(quoted(valueOrWords))))
                .click();
        return this;
    }

    public Browser tick(String nameOrLabel) {
        field(nameOrLabel).click();
        return this;
    }

    /** Clicks the button or link with these words, the content's before the layout's, and waits for the next page. */
    public Browser click(String words) {
        String path = "//*[(self::button or self::a) and normalize-space()=" + quoted(words) + "]";
        List<WebElement> inContent = driver.findElements(By.xpath("//main" + path));
        return click(inContent.isEmpty() ? driver.findElement(By.xpath(path)) : inContent.getFirst());
    }

    /** Clicks, and waits for the next page. */
    public Browser click(WebElement target) {
        WebElement before = driver.findElement(By.tagName("html"));
        target.click();
        Waits.eventually(() -> assertThat(driver.findElements(By.xpath("/html[body/footer]")))
                .isNotEmpty()
                .doesNotContain(before));
        return this;
    }

    public String text() {
        return driver.findElement(By.tagName("body")).getText();
    }

    public String path() {
        return URI.create(driver.getCurrentUrl()).getPath();
    }

    public Browser javaScript(boolean on) {
        scripts = on;
        return runScripts(on);
    }

    public Browser width(int pixels) {
        width = pixels;
        return size(pixels, 800);
    }

    public Browser dark(boolean on) {
        driver.executeCdpCommand(
                "Emulation.setEmulatedMedia",
                Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", on ? "dark" : "light"))));
        return this;
    }

    /** Saves the whole page as a PNG. */
    public Browser screenshot(Path file) throws IOException {
        size(width, (int) number("document.documentElement.scrollHeight"));
        Files.createDirectories(file.toAbsolutePath().getParent());
        Files.write(file, driver.getScreenshotAs(OutputType.BYTES));
        return width(width);
    }

    /** Asserts that axe finds no WCAG 2.2 AA violation, and that the page does not scroll sideways at 360 or 800 pixels. */
    public Browser assertAccessible() throws IOException {
        runScripts(true);
        try (InputStream axe = requireNonNull(Browser.class.getResourceAsStream("/axe.min.js"))) {
            driver.executeScript(new String(axe.readAllBytes(), UTF_8));
        }
        driver.manage().timeouts().scriptTimeout(Duration.ofMinutes(2));
        assertThat((List<?>) driver.executeAsyncScript(AUDIT))
                .as("violations on %s", path())
                .isEmpty();
        for (int narrow : List.of(360, 800)) {
            size(narrow, 600);
            assertThat(number("document.documentElement.scrollWidth"))
                    .as("the width of %s", path())
                    .isLessThanOrEqualTo(narrow);
        }
        return width(width).runScripts(scripts);
    }

    @Override
    public void close() {
        driver.quit();
    }

    private Browser runScripts(boolean on) {
        driver.executeCdpCommand("Emulation.setScriptExecutionDisabled", Map.of("value", !on));
        return this;
    }

    private Browser size(int across, int down) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", across, "height", down, "deviceScaleFactor", 1, "mobile", false));
        return this;
    }

    private long number(String expression) {
        return ((Number) driver.executeScript("return " + expression)).longValue();
    }

    private static String quoted(String text) {
        return text.contains("'") ? '"' + text + '"' : "'" + text + "'";
    }
}
