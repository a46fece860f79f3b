package org.openibrd.sites.profile;

import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Base64;
import java.util.Iterator;
import java.util.Locale;
import java.util.Set;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.openibrd.text.RefusedException;

/** Makes a logo from an uploaded picture. Only the pixels are kept, so nothing else in the file reaches a browser. */
final class LogoFiles {
    private static final int MOST_BYTES = 512 << 10;
    private static final int LONGEST_SIDE = 2000;
    private static final Set<String> FORMATS = Set.of("png", "jpeg");

    /** A progressive JPEG is decoded once for each pass. An ordinary one has about ten. */
    private static final int MOST_PASSES = 32;

    /** Three times the logo's largest size on a page, for sharp screens and for paper. */
    private static final int WIDTH = 480;

    private static final int HEIGHT = 144;

    static {
        // Otherwise drawing would look for the display of whoever started the site.
        System.setProperty("java.awt.headless", "true");
    }

    private LogoFiles() {}

    static Logo read(InputStream upload) throws IOException {
        byte[] file = upload.readNBytes(MOST_BYTES + 1);
        if (file.length > MOST_BYTES) {
            throw RefusedException.invalid(
                    "The logo's file is larger than " + (MOST_BYTES >> 10) + " KB. Save the picture smaller.");
        }
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(png)) {
            ImageIO.write(fitted(decode(file)), "png", out);
        }
        return Logo.of(Base64.getEncoder().encodeToString(png.toByteArray()));
    }

    private static BufferedImage decode(byte[] file) {
        try (ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(file))) {
            Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
            ImageReader reader = readers.hasNext() ? readers.next() : null;
            if (reader == null || !FORMATS.contains(reader.getFormatName().toLowerCase(Locale.ROOT))) {
                throw RefusedException.invalid("The logo is not a PNG or JPEG picture. Save it as one of these.");
            }
            try {
                return decode(reader, in);
            } finally {
                reader.dispose();
            }
        } catch (RefusedException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            // The decoders throw many kinds of exception for a damaged file.
            throw damaged();
        }
    }

    private static BufferedImage decode(ImageReader reader, ImageInputStream in) throws IOException {
        // The metadata is skipped: it can be compressed, and nothing bounds its size.
        reader.setInput(in, true, true);
        if (Math.max(reader.getWidth(0), reader.getHeight(0)) > LONGEST_SIDE) {
            throw RefusedException.invalid(
                    "The logo is more than " + LONGEST_SIDE + " pixels wide or high. Save the picture smaller.");
        }
        // For a JPEG that breaks off, the decoder only warns, and fills the rest with grey.
        reader.addIIOReadWarningListener((source, warning) -> {
            if (warning.contains("Truncated")) {
                throw damaged();
            }
        });
        ImageReadParam passes = reader.getDefaultReadParam();
        passes.setSourceProgressivePasses(0, MOST_PASSES);
        return reader.read(0, passes);
    }

    /** Shrinks by half at most in each step, since a larger step would skip pixels. */
    private static BufferedImage fitted(BufferedImage picture) {
        double scale =
                Math.min(1, Math.min((double) WIDTH / picture.getWidth(), (double) HEIGHT / picture.getHeight()));
        double step = Math.max(scale, 0.5);
        BufferedImage smaller = new BufferedImage(
                (int) Math.max(1, Math.round(picture.getWidth() * step)),
                (int) Math.max(1, Math.round(picture.getHeight() * step)),
                BufferedImage.TYPE_INT_ARGB);
        Graphics2D canvas = smaller.createGraphics();
        canvas.setRenderingHint(RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
        canvas.drawImage(picture, 0, 0, smaller.getWidth(), smaller.getHeight(), null);
        canvas.dispose();
        return scale < step ? fitted(smaller) : smaller;
    }

    private static RefusedException damaged() {
        return RefusedException.invalid("The logo's file is damaged. Open the picture, and save it again as PNG.");
    }
}
