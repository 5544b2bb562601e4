package org.onebitradar.conic;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.onebitradar.api.conic.Affine;
import org.onebitradar.model.Complex;

/** A complex affine function of a model's variables. */
record Expression(Affine re, Affine im) {
    static Expression sum(List<Expression> parts) {
        return new Expression(
                Affine.sum(parts.stream().map(Expression::re).toList()),
                Affine.sum(parts.stream().map(Expression::im).toList()));
    }

    Expression plus(Expression other) {
        return new Expression(re.plus(other.re), im.plus(other.im));
    }

    Expression minus(Complex value) {
        return plus(new Expression(Affine.constant(-value.re()), Affine.constant(-value.im())));
    }

    Expression times(Complex factor) {
        return new Expression(
                re.times(factor.re()).plus(im.times(-factor.im())),
                re.times(factor.im()).plus(im.times(factor.re())));
    }

    Expression conjugate() {
        return new Expression(re, im.times(-1));
    }

    Complex at(IntToDoubleFunction values) {
        return new Complex(re.at(values), im.at(values));
    }
}
