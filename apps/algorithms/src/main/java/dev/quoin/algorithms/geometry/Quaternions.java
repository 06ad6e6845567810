package dev.quoin.algorithms.geometry;

/**
 * Arithmetic on rotations, held as unit quaternions in arrays of w, x, y and z. A quaternion and its negative are the
 * same rotation.
 */
public final class Quaternions {
    public static final int SIZE = 4;

    private Quaternions() {}

    /** Writes the rotation {@code b} followed by {@code a} to {@code into}, which may be either of them. */
    public static void multiply(double[] a, double[] b, double[] into) {
        double w = a[0] * b[0] - a[1] * b[1] - a[2] * b[2] - a[3] * b[3];
        double x = a[0] * b[1] + a[1] * b[0] + a[2] * b[3] - a[3] * b[2];
        double y = a[0] * b[2] - a[1] * b[3] + a[2] * b[0] + a[3] * b[1];
        into[3] = a[0] * b[3] + a[1] * b[2] - a[2] * b[1] + a[3] * b[0];
        into[0] = w;
        into[1] = x;
        into[2] = y;
    }

    public static void invert(double[] q) {
        q[0] = -q[0];
    }

    /** Scales {@code q} to unit length, with w not negative, and returns its previous length. */
    public static double normalise(double[] q) {
        double length = Math.sqrt(q[0] * q[0] + q[1] * q[1] + q[2] * q[2] + q[3] * q[3]);
        double divisor = Math.copySign(length, q[0]);
        for (int i = 0; i < SIZE && length > 0; i++) {
            q[i] /= divisor;
        }
        return length;
    }
}
