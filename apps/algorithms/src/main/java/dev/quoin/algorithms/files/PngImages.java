package dev.quoin.algorithms.files;

import dev.quoin.algorithms.Lattice;
import dev.quoin.algorithms.internal.ModelFiles;
import dev.quoin.core.DoubleResult;
import dev.quoin.core.InputException;
import dev.quoin.core.RecordResult;
import dev.quoin.core.Resources;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import javax.imageio.IIOException;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageInputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Reads lattices from PNG files, and writes results as PNG images. */
public final class PngImages {
    private static final int WHITE = 255;
    private static final int TARGET_SLICE_PIXELS = 256;
    private static final int UNREACHED = 0x808080;
    private static final int CONTOURS = 16;

    /** Colours from dark to light, between which a slice's values are blended. */
    private static final int[] SCALE = {0x1A1446, 0x28599A, 0x23A08C, 0x9BD45A, 0xFCF3A0};

    private PngImages() {}

    public static LatticeFile read(Path file, Resources resources) throws IOException {
        BufferedImage image = decode(file);
        ColorModel model = image.getColorModel();
        // Raw samples are read, because getRGB would gamma-convert grey levels. Only a palette image needs getRGB.
        boolean palette = !(model instanceof ComponentColorModel);
        int channels = model.getNumComponents();
        Lattice lattice = Lattice.of(image.getWidth(), image.getHeight(), 1, channels, 0, resources);

        for (int y = 0; y < image.getHeight(); y++) {
            for (int x = 0; x < image.getWidth(); x++) {
                for (int channel = 0; channel < channels; channel++) {
                    double value = palette
                            ? (Integer.rotateLeft(image.getRGB(x, y), Byte.SIZE * (channel + 2)) & WHITE)
                                    / (double) WHITE
                            : image.getRaster().getSample(x, y, channel)
                                    / ((1 << model.getComponentSize(channel)) - 1.0);
                    lattice.set(lattice.cell(x, y, 0), channel, value);
                }
            }
        }
        return new LatticeFile(lattice, 2, model.getComponentSize(0) > Byte.SIZE ? Short.SIZE : Byte.SIZE);
    }

    /** Writes {@code colours} as a PNG file with {@code count} channels, not counting the lattice's alpha channel. */
    public static void writeImage(Lattice lattice, int count, int bitsPerSample, RecordResult colours, Path file)
            throws IOException {
        if ((count != 1 && count != 3)
                || colours.columns().size() != count
                || colours.size() != lattice.graph().vertexCount()) {
            throw new IllegalArgumentException("an image needs a result of this lattice, with its 1 or 3 colours");
        }
        boolean alpha = lattice.channels() > count;
        int white = (1 << bitsPerSample) - 1;
        ColorModel model = new ComponentColorModel(
                ColorSpace.getInstance(count == 1 ? ColorSpace.CS_GRAY : ColorSpace.CS_sRGB),
                alpha,
                false,
                alpha ? ColorModel.TRANSLUCENT : ColorModel.OPAQUE,
                white == WHITE ? DataBuffer.TYPE_BYTE : DataBuffer.TYPE_USHORT);
        WritableRaster raster = model.createCompatibleWritableRaster(lattice.width(), lattice.height());
        for (int cell = 0; cell < lattice.width() * lattice.height(); cell++) {
            for (int channel = 0; channel < lattice.channels(); channel++) {
                double value = channel < count ? colours.at(cell, channel) : lattice.get(cell, channel);
                raster.setSample(
                        cell % lattice.width(),
                        cell / lattice.width(),
                        channel,
                        Math.clamp(Math.round(value * white), 0, white));
            }
        }
        encode(new BufferedImage(model, raster, false, null), file);
    }

    public static void writeSlice(Lattice lattice, DoubleResult result, Lattice.Axis across, int layer, Path file)
            throws IOException {
        int columns = across == Lattice.Axis.X ? lattice.height() : lattice.width();
        int rows = across == Lattice.Axis.Z ? lattice.height() : lattice.depth();
        double[] values = IntStream.range(0, columns * rows)
                .map(at -> switch (across) {
                    case X -> lattice.cell(layer, at % columns, at / columns);
                    case Y -> lattice.cell(at % columns, layer, at / columns);
                    case Z -> lattice.cell(at % columns, at / columns, layer);
                })
                .mapToDouble(result::get)
                .toArray();
        DoubleSummaryStatistics range =
                Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        double span = Math.max(Double.MIN_NORMAL, range.getMax() - range.getMin());
        int zoom = Math.max(1, TARGET_SLICE_PIXELS / Math.max(columns, rows));
        BufferedImage image = new BufferedImage(columns * zoom, rows * zoom, BufferedImage.TYPE_INT_RGB);
        for (int y = 0; y < image.getHeight(); y++) {
            for (int x = 0; x < image.getWidth(); x++) {
                double value = values[y / zoom * columns + x / zoom];
                image.setRGB(x, y, Double.isFinite(value) ? colour((value - range.getMin()) / span) : UNREACHED);
            }
        }
        encode(image, file);
    }

    /**
     * Returns the colour for {@code share}, from 0 to 1. The scale has discrete steps, whose borders show as contour
     * lines.
     */
    private static int colour(double share) {
        double place = Math.min(CONTOURS - 1, Math.floor(share * CONTOURS)) / (CONTOURS - 1) * (SCALE.length - 1);
        int low = Math.min((int) place, SCALE.length - 2);
        int colour = 0;
        for (int shift = 0; shift < 3 * Byte.SIZE; shift += Byte.SIZE) {
            int from = (SCALE[low] >> shift) & WHITE;
            int to = (SCALE[low + 1] >> shift) & WHITE;
            colour |= (int) Math.round(from + (to - from) * (place - low)) << shift;
        }
        return colour;
    }

    private static BufferedImage decode(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            // The stream's own cache would be a temporary file.
            BufferedImage image = ImageIO.read(new MemoryCacheImageInputStream(in));
            if (image == null) {
                throw new InputException(file.toString(), 0, "it is neither a PNG image nor a NumPy array");
            }
            return image;
        } catch (IIOException | IllegalArgumentException e) {
            if (e.getCause() instanceof OutOfMemoryError full) {
                throw full;
            }
            throw new InputException(file.toString(), 0, "the image is damaged, or too large (" + e.getMessage() + ")");
        }
    }

    private static void encode(BufferedImage image, Path file) throws IOException {
        ModelFiles.write(file, out -> {
            try (MemoryCacheImageOutputStream png = new MemoryCacheImageOutputStream(out)) {
                ImageIO.write(image, "png", png);
            }
        });
    }
}
