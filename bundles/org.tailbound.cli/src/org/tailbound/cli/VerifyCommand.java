package org.tailbound.cli;

import java.nio.file.Path;
import org.tailbound.engine.VerifyRequest;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code tailbound verify}. */
@Command(
        header = "Checks a stored proof against a model, with the checker alone.",
        description =
                "A certificate that was changed, cut short or made for another model is refused with exit code 2. Without --set, the parameters are set as they were for the certificate.",
        abbreviateSynopsis = true,
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  tailbound solve examples/retrial.queue --certificate retrial.proof",
            "  tailbound verify examples/retrial.queue retrial.proof"
        })
final class VerifyCommand implements Subcommand {
    @Parameters(index = "1", paramLabel = "CERTIFICATE", description = "What solve --certificate wrote.")
    Path certificate = Path.of("");

    @Mixin
    OutputOptions output = new OutputOptions();

    @Mixin
    ModelOptions model = new ModelOptions();

    @Override
    public int run(Terminal terminal) {
        return output.run(VerifyRequest.of(model.load(terminal), certificate), terminal);
    }
}
