package org.tailbound.dsl.syntax;

import java.util.List;
import org.tailbound.model.expressions.ArrayLiteral;
import org.tailbound.model.expressions.Binary;
import org.tailbound.model.expressions.Call;
import org.tailbound.model.expressions.Conditional;
import org.tailbound.model.expressions.Expression;
import org.tailbound.model.expressions.Negation;
import org.tailbound.model.expressions.Not;
import org.tailbound.model.expressions.NumberLiteral;
import org.tailbound.model.expressions.Reference;
import org.tailbound.model.expressions.Subscript;
import org.tailbound.model.expressions.TextLiteral;

/** Writes an expression with the parentheses that it needs to be read back as the same tree. */
public final class ExpressionPrinter {
    private static final int CHOICE = 0;
    private static final int DISJUNCTION = 1;
    private static final int CONJUNCTION = 2;
    private static final int INVERSION = 3;
    private static final int COMPARISON = 4;
    private static final int SUM = 5;
    private static final int PRODUCT = 6;
    private static final int SIGNED = 7;
    private static final int POWER = 8;
    private static final int PRIMARY = 9;
    private static final List<String> SIGNS =
            List.of(" + ", " - ", " * ", " / ", "^", " < ", " <= ", " > ", " >= ", " == ", " != ", " and ", " or ");

    private final StringBuilder out = new StringBuilder();

    private ExpressionPrinter() {}

    public static String print(Expression expression) {
        ExpressionPrinter printer = new ExpressionPrinter();
        printer.write("", expression, CHOICE);
        return printer.out.toString();
    }

    private static int strength(Expression expression) {
        if (expression instanceof Binary binary) {
            return switch (binary.getOperator()) {
                case OR -> DISJUNCTION;
                case AND -> CONJUNCTION;
                case ADD, SUBTRACT -> SUM;
                case MULTIPLY, DIVIDE -> PRODUCT;
                case POWER -> POWER;
                default -> COMPARISON;
            };
        }
        if (expression instanceof Conditional) {
            return CHOICE;
        }
        return expression instanceof Not ? INVERSION : expression instanceof Negation ? SIGNED : PRIMARY;
    }

    private void write(String prefix, Expression expression, int needed) {
        int strength = strength(expression);
        out.append(prefix).append(strength < needed ? "(" : "");
        if (expression instanceof Binary binary) {
            write("", binary.getLeft(), strength == POWER ? PRIMARY : strength);
            write(
                    SIGNS.get(binary.getOperator().getValue()),
                    binary.getRight(),
                    strength == POWER ? SIGNED : strength + 1);
        } else if (expression instanceof Conditional choice) {
            write("if ", choice.getCondition(), DISJUNCTION);
            write(" then ", choice.getWhenTrue(), DISJUNCTION);
            write(" else ", choice.getWhenFalse(), CHOICE);
        } else if (expression instanceof Not not) {
            write("not ", not.getOperand(), INVERSION);
        } else if (expression instanceof Negation negation) {
            write("-", negation.getOperand(), SIGNED);
        } else {
            writePrimary(expression);
        }
        out.append(strength < needed ? ")" : "");
    }

    private void writePrimary(Expression expression) {
        if (expression instanceof NumberLiteral number) {
            out.append(number.getDigits());
        } else if (expression instanceof Reference reference) {
            out.append(reference.getTarget().getName());
        } else if (expression instanceof TextLiteral text) {
            out.append(Spelling.quote(text.getText()));
        } else if (expression instanceof Call call) {
            writeList(call.getFunction() + "(", call.getArguments(), ")");
        } else if (expression instanceof ArrayLiteral array) {
            writeList("[", array.getElements(), "]");
        } else if (expression instanceof Subscript subscript) {
            write("", subscript.getArray(), PRIMARY);
            writeList("[", List.of(subscript.getIndex()), "]");
        } else {
            out.append("inf");
        }
    }

    private void writeList(String open, List<Expression> elements, String close) {
        out.append(open);
        for (int i = 0; i < elements.size(); i++) {
            write(i == 0 ? "" : ", ", elements.get(i), CHOICE);
        }
        out.append(close);
    }
}
