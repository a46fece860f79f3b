package org.openibrd.web.owner;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.zxing.BinaryBitmap;
import com.google.zxing.DecodeHintType;
import com.google.zxing.RGBLuminanceSource;
import com.google.zxing.common.HybridBinarizer;
import com.google.zxing.qrcode.QRCodeReader;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.auth.Role;
import org.openibrd.beacon.HexIdBuilder;
import org.openibrd.beacon.Protocol;
import org.openibrd.db.Dialect;
import org.openibrd.owners.ConfirmationRound;
import org.openibrd.registry.BeaconKind;
import org.openibrd.registry.Field;
import org.openibrd.registry.PointOfContact;
import org.openibrd.registry.Policy;
import org.openibrd.testing.Browser;
import org.openibrd.testing.Mailbox;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.web.Links;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;

/** Between them the journeys show every page of this package, and check each with axe and at both narrow widths. */
class OwnerJourneysTest {
    @AutoClose
    static Browser browser;

    @AutoClose
    static Mailbox mailbox;

    @AutoClose
    static TestSite site;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        browser = Browser.start();
        mailbox = new Mailbox().start();
        site = TestSite.found(folder, "north", Dialect.SQLITE, mailbox.settings())
                .serve();
    }

    @BeforeEach
    void forgetTheLastVisitor() {
        browser.javaScript(true).open(site.url("/")).driver.manage().deleteAllCookies();
    }

    @Test
    void anOwnerWithoutJavaScriptRegistersEditsProvesAndSells() throws Exception {
        String id = Samples.epirbId(1);
        browser.javaScript(false).open(site.url("/"));
        sees("Terms of registration")
                .click("Register a beacon")
                .tick("accept")
                .type("hex", id.replaceFirst("0", "O"))
                .click("Continue");
        sees("Did you mean").click("Use " + id).click("Continue").click("Continue");
        browser.choose("VehicleType", "Sail, one mast").click("Continue").click("Continue");
        sees("Rescuers need a way to identify")
                .type("VehicleName", "Étoile")
                .type("MMSI", "227 001234")
                .click("Continue")
                .click("Continue");
        assertThat(fillIn("ann@example.org", "Ann Marsh", "Continue").text())
                .contains("does not belong to the beacon’s country");
        open("craft").type("MMSI", "232 001234").click("Continue");
        sees("232001234");
        choosePassword().click("Save");
        sees("The beacon is registered");
        assertThat(mailbox.await("ann@example.org", "registered")).contains("Étoile", "Sail, one mast");

        browser.click("Change details");
        sees("Second emergency contact");
        open("craft").type("Color", "Blue").click("Continue");
        sees("Colour").tick("accept").click("Save").click("Confirm that all is correct");
        assertThat(site.find(id).orElseThrow().holder().fields())
                .containsEntry(Field.COLOR, "Blue")
                .containsEntry(Field.CONFIRMATION_STATUS, "CFRM");
        browser.click("Change password");
        sees("Present password").click("Cancel").click("Proof of registration");
        sees("Étoile").open(scanQrCode());
        assertThat(sees("This proof is genuine").text()).doesNotContain("Marsh", "Étoile");

        browser.open(site.url("/my"))
                .click("Change status")
                .choose("SpecialStatus", "Sold")
                .click("Save");
        sees("Who bought it?")
                .type("BuyerContact", "Di, +44 7700 900005")
                .click("Save")
                .click("Make a handover code");
        String code = sees("It works once")
                .driver
                .findElement(By.className("handover-code"))
                .getText();
        browser.click("Sign out")
                .open(site.url("/register?hex=" + id))
                .tick("accept")
                .click("Continue");
        sees("registered already").type("code", code).click("Continue");
        browser.click("Continue").choose("VehicleType", "Tug").click("Continue");
        browser.type("VehicleName", "Tern").click("Continue").click("Continue");
        fillIn("di@example.org", "Di Buyer", "Continue");
        choosePassword().click("Save");
        assertThat(site.find(id).orElseThrow().all())
                .extracting(found -> found.get(Field.OWNER_NAME))
                .containsExactly("Di Buyer");
        mailbox.await("ann@example.org", "handed over");
    }

    @Test
    void aRussianOwnerIsTurnedAwayClaimsRecoversAndConfirms() throws Exception {
        String contact = site.node.policies.save(
                TestSite.OPERATOR,
                new PointOfContact(
                        "", "Made-up Registry", "+33 1 99 00 00 00", "", "https://registry.example.org", ""));
        site.node.policies.set(
                TestSite.OPERATOR, List.of(new Policy(227, BeaconKind.PLB, Policy.Registrar.ELSEWHERE, contact, true)));
        String french = HexIdBuilder.of(Protocol.STANDARD_PLB, 227)
                .tac(300)
                .serial(2)
                .encode()
                .digits();
        String id = site.register(Samples.plb(2)).hexId().digits();
        browser.open(site.url("/register"))
                .click("Русский")
                .tick("accept")
                .type("hex", french)
                .click("Продолжить");
        sees("227 Франция")
                .click("Исправить код")
                .tick("accept")
                .type("hex", id)
                .click("Продолжить");
        browser.click("Подать заявку на радиобуй").click("Продолжить");
        browser.choose("VehicleType", "None").click("Продолжить").click("Продолжить");
        sees("Поле «Имя владельца» обязательно");
        fillIn("olga@example.org", "Ольга Белова", "Продолжить");
        choosePassword().click("Сохранить");
        sees("Заявка на рассмотрении").click("Выйти");
        assertThat(mailbox.await("olga@example.org", "заявка сохранена")).contains("Имя владельца: Ольга Белова");

        sees("Забыли пароль?").click("Забыли пароль?");
        sees("Забытый пароль").type("hex", id).type("email", "olga@example.org").click("Продолжить");
        sees("Pet?").type("answer", "rex").click("Продолжить");
        sees("Проверьте почту")
                .open(Forms.find(mailbox.await("olga@example.org", "новый пароль"), "http\\S+/reset\\S+"));
        sees("Сменить пароль")
                .type("Password", "якорь2026")
                .type("repeat", "якорь2026")
                .click("Сохранить");
        assertThat(browser.text()).contains("Изменение сохранено", "Ольга Белова");

        site.clock.move(Duration.ofDays(732));
        ConfirmationRound round = ConfirmationTest.round(site);
        round.step();
        site.clock.move(Duration.ofHours(1));
        round.step();
        browser.open(Forms.find(mailbox.await("olga@example.org", "подтвердите регистрацию"), "http\\S+/confirm\\S+"));
        assertThat(sees("по-прежнему верна").click("Подтвердить, что всё верно").text())
                .contains("регистрация подтверждена");
    }

    @Test
    void aProviderCreatesEditsReleasesAndAssigns() throws Exception {
        String id = HexIdBuilder.of(Protocol.STANDARD_ADDRESS24, 232)
                .address24("400ABC")
                .encode()
                .digits();
        browser.signIn(site, "uk", site.addUser("uk", Role.PROVIDER, 232)).open(site.url("/disclaimer"));
        sees("Before you go on").click("New record");
        sees("Checksum").type("hex", id).click("Continue").click("Continue");
        browser.choose("VehicleType", "Helicopter").click("Continue");
        assertThat(browser.field("Aircraft24BitAddress").getDomProperty("value"))
                .isEqualTo("400ABC");
        browser.click("Continue").click("Continue");
        fillIn("", "Fen Air", "Continue");
        sees("is empty. Give it").click("Save");
        String record =
                site.url(Links.record(site.find(id).orElseThrow().holder().key()));

        browser.open(record + "/edit");
        open("craft");
        sees("Aircraft model")
                .type("VehicleRegistrationNumber", "G-FENA")
                .click("Continue")
                .click("Save");
        assertThat(browser.text()).contains("Your change is saved", "G-FENA");
        browser.open(record + "/edit");
        open("owner").type("OwnerName", "Fen Air Ltd").click("Continue");
        sees("Is this the same owner?");
        browser.open(record + "/status")
                .choose("SpecialStatus", "Out of service")
                .click("Save");
        browser.open(record + "/edit").click("National list").click("Release");
        sees("on no provider’s list").click("Assign to uk");
        assertThat(site.find(id).orElseThrow().holder().fields())
                .containsEntry(Field.BLOCK_ID, "uk")
                .containsEntry(Field.STATUS, "OUTOFSERVICE");
    }

    private static Browser sees(String words) throws IOException {
        assertThat(browser.text()).contains(words);
        return browser.assertAccessible();
    }

    /** From the owner's step to the check of the answers. */
    private static Browser fillIn(String email, String name, String next) {
        return browser.type("OwnerName", name)
                .type("EmailAddress", email)
                .click(next)
                .type("Phone1Num", "+44 7700 900001")
                .choose("Phone1Type", "CELL")
                .click(next)
                .type("PrimaryContactName", "Ben Marsh")
                .type("PrimaryPhone1Num", "020 7946 0000 (evenings)")
                .choose("PrimaryPhone1Type", "HOME")
                .click(next)
                .click(next);
    }

    private static Browser open(String step) {
        return browser.click(browser.driver.findElement(By.cssSelector("button[name=open][value=" + step + "]")));
    }

    private static Browser choosePassword() {
        return browser.type("Password", Forms.PASSWORD)
                .type("repeat", Forms.PASSWORD)
                .type("ChallengeQuestion", "Pet?")
                .type("ChallengeResponse", "Rex");
    }

    private static String scanQrCode() throws Exception {
        byte[] png = browser.driver.findElement(By.cssSelector(".proof svg")).getScreenshotAs(OutputType.BYTES);
        BufferedImage image = ImageIO.read(new ByteArrayInputStream(png));
        int[] pixels = image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
        BinaryBitmap bitmap = new BinaryBitmap(
                new HybridBinarizer(new RGBLuminanceSource(image.getWidth(), image.getHeight(), pixels)));
        return new QRCodeReader()
                .decode(bitmap, Map.of(DecodeHintType.TRY_HARDER, true))
                .getText();
    }
}
