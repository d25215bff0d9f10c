#include <stdio.h>
int main(void) {
    int pairs = 0;
    for (long long n = 2; n < 200000; n++) {
        long long number = n;
        for (int round = 0; round < 2; round++) {
            long long sum = 1;
            for (long long d = 2; d * d <= number; d++)
                if (number % d == 0) sum += d + (d * d == number ? 0 : number / d);
            if (round == 0 && sum == n) printf("%lld\n", n);
            if (round == 1 && sum == n && number > n) pairs++;
            number = sum;
        }
    }
    printf("%d\n", pairs);
    return 0;
}
