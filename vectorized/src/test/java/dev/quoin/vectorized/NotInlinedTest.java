package dev.quoin.vectorized;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.lang.classfile.Attributes;
import java.lang.classfile.ClassFile;
import org.junit.jupiter.api.Test;

class NotInlinedTest {
    @Test
    void theBuildMakesTheLoopsOfAKernelTooLongToInlineButNotItsSmallSteps() throws IOException {
        try (InputStream file = ScalarIntFolds.class.getResourceAsStream("ScalarIntFolds.class")) {
            assertThat(ClassFile.of().parse(file.readAllBytes()).methods().stream()
                            .filter(method -> method.findAttribute(Attributes.code())
                                            .orElseThrow()
                                            .codeLength()
                                    > 325)
                            .map(method -> method.methodName().stringValue()))
                    .contains("pull", "gather", "push", "foldLanes")
                    .doesNotContain("fold", "identity", "foldSlot");
        }
    }
}
