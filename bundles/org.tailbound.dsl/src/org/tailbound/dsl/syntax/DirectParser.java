package org.tailbound.dsl.syntax;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.antlr.runtime.BitSet;
import org.antlr.runtime.IntStream;
import org.antlr.runtime.MismatchedTokenException;
import org.antlr.runtime.RecognitionException;
import org.antlr.runtime.Token;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.resource.impl.ResourceSetImpl;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.xtext.Grammar;
import org.eclipse.xtext.XtextPackage;
import org.eclipse.xtext.nodemodel.impl.NodeModelBuilder;
import org.eclipse.xtext.parser.IAstFactory;
import org.eclipse.xtext.parser.antlr.IUnorderedGroupHelper;
import org.eclipse.xtext.parser.antlr.SyntaxErrorMessageProvider;
import org.eclipse.xtext.parser.antlr.XtextTokenStream;
import org.eclipse.xtext.resource.impl.BinaryGrammarResourceFactoryImpl;
import org.eclipse.xtext.service.GrammarProvider;
import org.tailbound.dsl.parser.antlr.internal.InternalTailboundLexer;
import org.tailbound.dsl.parser.antlr.internal.InternalTailboundParser;
import org.tailbound.dsl.services.TailboundGrammarAccess;

/**
 * The generated parser, wired by hand. An injector would take longer to start than most
 * models take to solve.
 */
@NonNullByDefault({})
final class DirectParser extends InternalTailboundParser {
    private static final TailboundGrammarAccess GRAMMAR = loadGrammar();
    private static final Map<Integer, String> TOKENS = tokenDefinitions();

    private final boolean strict;
    private RecognitionException failure;

    /** @param strict whether to stop at the first error, or to recover and go on */
    DirectParser(String text, IAstFactory factory, boolean strict) {
        super(stream(text), GRAMMAR);
        this.strict = strict;
        setSyntaxErrorProvider(new SyntaxErrorMessageProvider());
        setTokenTypeMap(TOKENS);
        setNodeModelBuilder(new NodeModelBuilder());
        setSemanticModelBuilder(factory);
        setUnorderedGroupHelper(new IUnorderedGroupHelper.Null());
    }

    private static XtextTokenStream stream(String text) {
        XtextTokenStream stream =
                new XtextTokenStream(new InternalTailboundLexer(new PlainCharacters(text)), () -> TOKENS);
        stream.setInitialHiddenTokens("RULE_WS", "RULE_ML_COMMENT", "RULE_SL_COMMENT");
        return stream;
    }

    private static Map<Integer, String> tokenDefinitions() {
        Map<Integer, String> definitions = new HashMap<>();
        for (int type = Token.MIN_TOKEN_TYPE; type < tokenNames.length; type++) {
            definitions.put(type, tokenNames[type]);
        }
        return Collections.unmodifiableMap(definitions);
    }

    private static TailboundGrammarAccess loadGrammar() {
        ResourceSetImpl resources = new ResourceSetImpl();
        resources.setPackageRegistry(Metamodels.registry());
        resources.getPackageRegistry().put(XtextPackage.eNS_URI, XtextPackage.eINSTANCE);
        String name = "/org/tailbound/dsl/Tailbound.xtextbin";
        Resource resource = new BinaryGrammarResourceFactoryImpl().createResource(URI.createURI("classpath:" + name));
        resources.getResources().add(resource);
        try (InputStream in = DirectParser.class.getResourceAsStream(name)) {
            resource.load(in, null);
        } catch (IOException broken) {
            throw new UncheckedIOException(broken);
        }
        EcoreUtil.resolveAll(resource);
        Grammar grammar = (Grammar) resource.getContents().get(0);
        return new TailboundGrammarAccess(new GrammarProvider(grammar.getName(), null) {
            @Override
            public Grammar getGrammar(Object requestor) {
                return grammar;
            }
        });
    }

    /** The element of the rule, or nothing after a syntax error, which {@link #failure} then gives. */
    Optional<EObject> read(String rule) {
        try {
            return Optional.ofNullable(parse(rule).getRootASTElement());
        } catch (RecognitionException | RuntimeException stopped) {
            if (failure != null) {
                return Optional.empty();
            }
            if (stopped.getCause() != null && stopped.getCause().getCause() instanceof Error error) {
                throw error;
            }
            throw new IllegalStateException(stopped);
        }
    }

    RecognitionException failure() {
        return failure;
    }

    @Override
    protected Object recoverFromMismatchedToken(IntStream stream, int type, BitSet follow) throws RecognitionException {
        if (strict) {
            throw new MismatchedTokenException(type, stream);
        }
        return super.recoverFromMismatchedToken(stream, type, follow);
    }

    @Override
    public void recover(IntStream stream, RecognitionException exception) {
        if (strict) {
            failure = exception;
            throw new CancellationException("syntax error");
        }
        super.recover(stream, exception);
    }
}
