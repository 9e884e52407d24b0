import { Controller, Param, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { Route } from '../http/route';
import { Pages } from './pages';

const page = { scope: 'public', isPage: true } as const;

@Controller()
export class PagesController {
  private readonly pages = new Pages();

  @Route('GET', '/', { ...page, summary: 'The playground.' })
  playground(@Res() reply: FastifyReply): Promise<void> {
    return this.file('index.html', reply);
  }

  @Route('GET', '/docs', { ...page, summary: 'The API reference.' })
  docs(@Res() reply: FastifyReply): Promise<void> {
    return this.file('docs.html', reply);
  }

  @Route('GET', '/playground/:file', { ...page, summary: "The pages' scripts and styles." })
  async file(@Param('file') name: string, @Res() reply: FastifyReply): Promise<void> {
    const { headers, bytes } = this.pages.get(name);
    await reply.headers(headers).send(bytes);
  }
}
