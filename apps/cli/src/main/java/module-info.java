/** The command line. It has no API. */
module dev.quoin.cli {
    requires HdrHistogram;
    requires com.fasterxml.jackson.core;
    requires dev.quoin.algorithms;
    requires dev.quoin.memory;
    requires info.picocli;
    requires java.desktop;
    requires me.tongfei.progressbar;

    provides System.LoggerFinder with
            dev.quoin.cli.Notes;

    opens dev.quoin.cli to
            info.picocli;
}
