#include "twin.h"

typedef struct { int32_t number, quantity, due; int16_t priority; uint16_t flags; double sizes[3]; } Order;
typedef struct { Order orders[64]; int count; } Queue;

static Queue queue;
static Order fresh, taken;

static double volume(Order order) { return order.sizes[0] * order.sizes[1] * order.sizes[2]; }

static int count_late(Order *order, int count, int now) {
  int late = 0;
  for (int i = 0; i < count; i++, order++)
    if (order->due < now && order->priority > 0) { order->flags |= 1; late += order->quantity; }
  return late;
}

static void put(Queue *q, Order order) {
  if (q->count < 64) q->orders[q->count++] = order;
}

static Order take(Queue *q) {
  Order first = q->orders[0];
  for (int i = 0; i < q->count - 1; i++) q->orders[i] = q->orders[i + 1];
  q->count--;
  return first;
}

static void scan(void) {
  scans++;
  fresh.number = scans;
  fresh.quantity = scans % 17;
  fresh.due = scans + 30;
  fresh.priority = scans % 3;
  for (int i = 0; i < 3; i++) fresh.sizes[i] = scans % 5 + i + 1;
  put(&queue, fresh);
  if (queue.count > 56) taken = take(&queue);
  double space = 0;
  for (int i = 0; i < queue.count; i++)
    if (!(queue.orders[i].flags & 1)) space += volume(queue.orders[i]);
  check += (uint32_t)(count_late(queue.orders, queue.count, scans) + taken.flags + lrint(space));
}
