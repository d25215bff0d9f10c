#include <stdio.h>
int main(void) {
    for (long long i = 0; i < 1000000; i++) printf("%lld\n", i * i);
    return 0;
}
