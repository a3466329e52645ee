import { Component, Injectable, Input, inject, signal } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { bound, Model, staticFactory } from 'boundkit';

class Booking extends Model {
  @staticFactory(String) guest!: string;
  @staticFactory(Number) nights = 1;
}

@Injectable({ providedIn: 'root' })
export class Bookings {
  readonly current = signal(Booking.from({ guest: 'A. Guest' }));

  @bound extend() {
    this.current.update(({ guest, nights }) => Booking.from({ guest, nights: `${nights + 1}` }));
  }
}

@Component({ selector: 'app-stay', template: '{{ booking.guest }}: {{ booking.nights }}' })
export class Stay {
  @Input({ required: true }) booking!: Booking;
}

@Component({ selector: 'app-root', imports: [Stay], template: '<app-stay [booking]="current()" (click)="extend()" />' })
export class App {
  readonly current = inject(Bookings).current;
  readonly extend = inject(Bookings).extend;
}

bootstrapApplication(App);
