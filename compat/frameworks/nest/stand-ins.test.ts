// Nest reads a route, its guards and the rest from the function that the controller holds.

import {
  type CallHandler,
  Controller,
  type ExecutionContext,
  Get,
  HttpCode,
  Injectable,
  Param,
  ParseIntPipe,
  Post,
  Scope,
  SetMetadata,
  UseGuards,
  UseInterceptors,
} from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { ApiOperation, DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { around, bind, bindAll, override, traceAll, VerboseMethod } from 'boundkit';
import { map } from 'rxjs';
import { describe, expect, test } from 'vitest';
import { answerOf } from '../support/http.js';
import { serve } from './serve.js';

@Injectable()
class RoleGuard {
  constructor(private readonly reflector: Reflector) {}

  canActivate(context: ExecutionContext) {
    return context.switchToHttp().getRequest().headers.role === this.reflector.get('role', context.getHandler());
  }
}

class Envelope {
  intercept(_context: ExecutionContext, next: CallHandler) {
    return next.handle().pipe(map((data) => ({ data })));
  }
}

type Handlers = Record<'report' | 'archive', (this: object, ...args: unknown[]) => unknown>;
type Form = (target: Handlers, name: keyof Handlers, seen: () => void) => unknown;

const BINDINGS: Record<string, Form> = {
  bindAll: (target) => bindAll(target),
  bind: (target, name) => Object.assign(target, { [name]: bind(target, name) }),
};

const PATCHES: Record<string, Form> = {
  override: (target, name, seen) => {
    const original = target[name];
    override(target, name, function (...args) {
      seen();
      return original.apply(this, args);
    });
  },
  around: (target, name, seen) =>
    around(
      target,
      name,
      (next) =>
        function (...args) {
          seen();
          return next.apply(this, args);
        },
    ),
  VerboseMethod: (target, name, seen) => new VerboseMethod(target, name, { before: seen }),
  traceAll: (target, name, seen) => traceAll(target, { before: seen }, { include: [name] }),
};

interface Options {
  onInstance?: Form;
  onPrototype?: Form;
  scope?: Scope;
}

/** Serves a new controller with those forms, and gives all that a client can see of it. */
async function visit({ onInstance, onPrototype, scope }: Options) {
  let calls = 0;
  function apply(form: Form | undefined, target: object) {
    for (const name of ['report', 'archive'] as const) form?.(target as Handlers, name, () => calls++);
  }

  @Controller({ path: 'reports', scope })
  class Reports {
    readonly text = 'private';

    constructor() {
      apply(onInstance, this);
    }

    @Get(':id')
    @SetMetadata('role', 'admin')
    @UseGuards(RoleGuard)
    @UseInterceptors(Envelope)
    @ApiOperation({ summary: 'Reads a report' })
    async report(@Param('id', ParseIntPipe) id: number) {
      return { id, text: this.text };
    }

    @Post(':id/archive')
    @HttpCode(202)
    archive(@Param('id') id: string) {
      return { archived: id };
    }
  }
  apply(onPrototype, Reports.prototype);

  const { app, url } = await serve([Reports], () => {});
  const ask = (path: string, init?: RequestInit) => answerOf(fetch(`${url}/reports/${path}`, init));
  const admin = { headers: { role: 'admin' } };
  const answers = [
    await ask('7'),
    await ask('7', admin),
    await ask('x', admin),
    await ask('7/archive', { method: 'POST' }),
  ];
  return { answers, document: SwaggerModule.createDocument(app, new DocumentBuilder().build()), calls };
}

test('the untouched controller guards, converts, intercepts and documents', async () => {
  const { answers, document } = await visit({});
  expect(answers.map(({ status }) => status)).toEqual([403, 200, 400, 202]);
  expect(answers[1].body).toEqual({ data: { id: 7, text: 'private' } });
  expect(document.paths['/reports/{id}'].get).toMatchObject({
    summary: 'Reads a report',
    parameters: [{ name: 'id' }],
  });
});

describe.each([
  ['one instance', Scope.DEFAULT],
  ['an instance for each request', Scope.REQUEST],
])('with %s', (_, scope) => {
  async function expectSame(options: Options, calls: number) {
    expect(await visit({ ...options, scope })).toEqual({ ...(await visit({ scope })), calls });
  }

  test.each(Object.entries(BINDINGS))('%s changes nothing', (_, onInstance) => expectSame({ onInstance }, 0));

  describe.each(Object.entries(PATCHES))('%s sees the calls, and changes nothing', (_, patch) => {
    test('on the instance', () => expectSame({ onInstance: patch }, 2));
    test('on the prototype', () => expectSame({ onPrototype: patch }, 2));
    test('on the prototype, under bindAll', () => expectSame({ onPrototype: patch, onInstance: BINDINGS.bindAll }, 2));
  });
});
