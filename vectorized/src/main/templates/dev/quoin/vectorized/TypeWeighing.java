package dev.quoin.vectorized;

/** Makes the messages of a batch of edges from what their sources sent and their weights. */
public interface $Type$Weighing {
    void weigh($type$[] sent, double[] weights, $type$[] messages, int count);
}
