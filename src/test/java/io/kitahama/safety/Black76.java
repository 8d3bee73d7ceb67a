package io.kitahama.safety;

/**
 * An option's value in price points, with no interest.
 *
 * @param sign 1 for a call, -1 for a put
 */
record Black76(int sign, double strike, double forward, double volatility, double days) {

    private static final double LEAST_VOLATILITY = 0.01;

    double value() {
        if (days <= 0) {
            return intrinsic();
        }
        return sign * (forward * normal(sign * d1()) - strike * normal(sign * (d1() - deviation())));
    }

    double intrinsic() {
        return Math.max(0, sign * (forward - strike));
    }

    double delta() {
        if (days <= 0) {
            return intrinsic() > 0 ? sign : 0;
        }
        return sign * normal(sign * d1());
    }

    Black76 shifted(double points, double volatilityShift) {
        double shifted = Math.max(volatility + volatilityShift, Math.min(volatility, LEAST_VOLATILITY));
        return new Black76(sign, strike, forward + points, shifted, days);
    }

    Black76 tomorrow() {
        return new Black76(sign, strike, forward, volatility, days - 1);
    }

    Black76 impliedBy(double price) {
        double low = 0;
        double high = 10;
        while (high - low > 1e-13) {
            double middle = (low + high) / 2;
            if (new Black76(sign, strike, forward, middle, days).value() < price) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return new Black76(sign, strike, forward, high, days);
    }

    private double deviation() {
        return volatility * Math.sqrt(days / 365);
    }

    private double d1() {
        return Math.log(forward / strike) / deviation() + deviation() / 2;
    }

    /** The standard normal distribution, by its Taylor series. */
    private static double normal(double x) {
        if (Math.abs(x) > 8) {
            return x > 0 ? 1 : 0;
        }
        double sum = 0;
        double term = x;
        for (int odd = 3; Math.abs(term) > 1e-17; odd += 2) {
            sum += term;
            term *= x * x / odd;
        }
        return 0.5 + sum * Math.exp(-x * x / 2) / Math.sqrt(2 * Math.PI);
    }
}
