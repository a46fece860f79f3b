package org.openibrd.sites.profile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Random;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openibrd.text.RefusedException;

class LogoFilesTest {
    @ParameterizedTest
    @CsvSource({"png, 40, 30, 40, 30", "jpeg, 1000, 1000, 144, 144", "png, 2000, 1, 480, 1", "png, 1, 2000, 1, 144"})
    void aPictureIsShrunkToFitAndNeverEnlarged(String format, int width, int height, int newWidth, int newHeight)
            throws IOException {
        BufferedImage logo = ImageIO.read(
                new ByteArrayInputStream(read(picture(format, width, height)).png()));

        assertThat(new int[] {logo.getWidth(), logo.getHeight()}).containsExactly(newWidth, newHeight);
    }

    @Test
    void nothingButThePixelsIsKept() throws IOException {
        byte[] plain = picture("png", 20, 20);
        byte[] withScript = (new String(plain, ISO_8859_1) + "<script>alert(1)</script>").getBytes(ISO_8859_1);

        assertThat(read(withScript)).isEqualTo(read(plain));
    }

    @Test
    void otherFilesAreRefusedByTheirContent() throws IOException {
        refused("<svg xmlns='http://www.w3.org/2000/svg' onload='alert(1)'/>".getBytes(ISO_8859_1), "not a PNG");
        refused(picture("gif", 20, 20), "not a PNG");
        refused(new byte[0], "not a PNG");
        refused(Arrays.copyOf(picture("png", 20, 20), (512 << 10) + 1), "larger than 512 KB");
    }

    @Test
    void aSmallFileThatDeclaresAHugePictureIsNotDecoded() throws IOException {
        byte[] png = picture("png", 20, 20);
        ByteBuffer.wrap(png).putInt(16, 40_000).putInt(20, 40_000);

        refused(png, "more than 2000 pixels");
    }

    @ParameterizedTest
    @ValueSource(strings = {"png", "jpeg"})
    void aDamagedFileIsReadOrRefusedAndNeverCrashes(String format) throws IOException {
        byte[] whole = picture(format, 200, 200);
        refused(Arrays.copyOf(whole, whole.length * 3 / 4), "damaged");
        Random random = new Random(1);
        for (int round = 0; round < 100; round++) {
            byte[] file = picture(format, 16, 16);
            file[random.nextInt(file.length)] = (byte) random.nextInt();
            try {
                assertThat(read(file).png()).startsWith(0x89, 'P', 'N', 'G');
            } catch (RefusedException e) {
                assertThat(e).hasMessageStartingWith("The logo");
            }
        }
    }

    private static void refused(byte[] file, String reason) {
        assertThatThrownBy(() -> read(file))
                .isInstanceOf(RefusedException.class)
                .hasMessageContaining(reason);
    }

    private static Logo read(byte[] file) throws IOException {
        return LogoFiles.read(new ByteArrayInputStream(file));
    }

    private static byte[] picture(String format, int width, int height) throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        ImageIO.write(new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB), format, file);
        return file.toByteArray();
    }
}
